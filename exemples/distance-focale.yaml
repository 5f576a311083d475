# Deux méthodes pour une même grandeur : sont-elles compatibles, et comment les combiner ?
# Données : Moreau, « Mesures, erreurs et incertitudes » (2001).

titre: Distance focale par deux méthodes
méthode: |
  La distance focale d'une même lentille est mesurée neuf fois par chacune de deux méthodes, S et A.
  Les deux moyennes sont comparées, puis combinées en donnant plus de poids à la plus fidèle.

mesurandes:
  f: {description: Distance focale, combiner: [f_S, f_A], unité: cm}

grandeurs:
  f_S:
    description: Méthode S
    unité: cm
    mesures: [4,65; 4,73; 4,75; 4,75; 4,80; 4,88; 4,90; 4,95; 5,20]
  f_A:
    description: Méthode A
    unité: cm
    mesures: [4,8; 4,8; 4,9; 4,9; 5,0; 5,0; 5,0; 5,0; 5,1]

comparaisons: [[f_S, f_A]]
élargissement: {probabilité: 95 %}
