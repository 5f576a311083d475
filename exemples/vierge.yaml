# yaml-language-server: $schema=budget.fr.schema.json
# Remplacez ces valeurs inventées par les vôtres. `budget serve vierge.yaml` affiche le rapport au fil de la frappe.

titre: Mon mesurage

mesurandes:                   # ce que vous cherchez
  R:
    modèle: V / I             # + - * / ^, sqrt, exp, ln, sin, cos, pi…
    unité: Ω

grandeurs:                    # ce que vous avez mesuré ou relevé
  V:
    unité: V
    composantes:              # une entrée par source d'erreur
      - source: Mesures répétées
        mesures: 5,02 ; 5,04 ; 5,01 ; 5,03 ; 5,02
      - source: Voltmètre
        notice: 0,5 % + 2 UR
        UR: 0,01 V
  I:
    valeur: 50,2 mA
    demi_largeur: 0,5 mA      # ou incertitude_type, élargie, résolution…

# négligées:
#   Résistance des fils: inférieure à 0,01 Ω
# élargissement: {probabilité: 95 %}        # k = 2 sauf indication contraire
