# La mesure de rainure.yaml, quand le pied à coulisse commet la même erreur sur les deux cotes.
# Données : Éduscol, « Mesure et incertitudes » (2012), III.D.

titre: Fond de rainure, avec une erreur commune
méthode: |
  Les deux cotes sur pige sont lues avec le même pied à coulisse, à des ouvertures voisines. Son erreur de
  justesse est donc tenue pour identique dans $L_1$ et $L_2$ : elle se compense en partie, ce que traduit
  le poids négatif de la corrélation.

mesurandes:
  d:
    modèle: (L1*w2 - L2*w1) / (w2 - w1)
    unité: mm

grandeurs:
  L1:
    description: Cote sur pige de 8 mm
    unité: mm
    composantes:
      - source: Observations répétées
        mesures: [52,36; 52,35; 52,34; 52,35; 52,36; 52,34; 52,35; 52,35; 52,36; 52,34]
        moyenne_de: 1
        catégorie: main-d'œuvre
      - source: Justesse du pied à coulisse
        demi_largeur: 30 µm
        commune: pied à coulisse      # même nom, même erreur
        catégorie: moyen
  L2:
    description: Cote sur pige de 12 mm
    unité: mm
    composantes:
      - source: Observations répétées
        mesures: [59,17; 59,18; 59,17; 59,17; 59,19; 59,18; 59,18; 59,17; 59,18; 59,19]
        moyenne_de: 1
        catégorie: main-d'œuvre
      - source: Justesse du pied à coulisse
        demi_largeur: 30 µm
        commune: pied à coulisse
        catégorie: moyen
  w1: {description: Petite pige, valeur: 8 mm, élargie: 2 µm, k: 2, catégorie: moyen}
  w2: {description: Grande pige, valeur: 12 mm, élargie: 2 µm, k: 2, catégorie: moyen}

négligées:
  Écart de température entre la pièce et les piges: {raison: salle régulée à 20 °C, catégorie: milieu}
