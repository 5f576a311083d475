# Une série de mesures avec une valeur aberrante, et une comparaison à une valeur de référence.
# Les neuf mesures viennent de Moreau, « Mesures, erreurs et incertitudes » (2001).
# Le motif d'exclusion et la valeur de l'étiquette sont inventés.

titre: Dureté d'une eau minérale
méthode: |
  Neuf binômes dosent la même eau par l'EDTA. La moyenne de la classe est comparée à la dureté que
  l'on déduit de l'étiquette.

mesurandes:
  D:
    description: Dureté de l'eau
    modèle: D_classe
    unité: °TH
    référence: {description: Étiquette, valeur: 155,8, élargie: 0,24}

grandeurs:
  D_classe:
    description: Résultats des binômes
    unité: °TH
    mesures: [153; 154; 154; 155; 155; 156; 156; 160; 165]
    # On n'écarte une mesure qu'avec une raison. Le test de Grubbs signale alors 160, qui est conservée.
    exclure: [{mesure: 165, raison: burette non rincée}]
    catégorie: main-d'œuvre

élargissement: {probabilité: 95 %}
