# Chaque grandeur garde son unité (nm, m, µm) : les conversions sont faites pour vous.
# Les données sont inventées.

titre: Interfrange des fentes d'Young
méthode: |
  Un laser de longueur d'onde $\lambda$ éclaire deux fentes distantes de $a$. On prévoit l'interfrange $i$
  sur un écran placé à la distance $D$, très grande devant $a$.

mesurandes:
  i: {description: Interfrange, modèle: lambda*D/a, unité: cm}

grandeurs:
  lambda:
    description: Longueur d'onde
    valeur: 532 nm
    source: Notice du laser
    élargie: 1 nm
    catégorie: moyen
  D:
    description: Distance à l'écran
    valeur: 2,150 m
    source: Mètre ruban
    élargie: 5 mm
    catégorie: méthode
  a:
    description: Écart des fentes
    valeur: 100 µm
    source: Donnée du fabricant
    élargie: 1 µm
    catégorie: matière

négligées:
  Approximation des petits angles: la première frange est vue sous 5 mrad
