# Quatre estimations tirées de quatre lectures : elles sont corrélées, et la combinaison en tient compte.
# D'après Gié et Moreau, « Le calcul des incertitudes », VII.4. Les lectures sont inventées.

titre: Une résistance, deux voltmètres et deux ampèremètres
méthode: |
  Deux voltmètres lisent la tension aux bornes d'un conducteur ohmique, et deux ampèremètres l'intensité qui
  le traverse. Chaque couple d'appareils donne une estimation de $R$ ; on retient la combinaison de plus
  faible variance.

mesurandes:
  R1: {modèle: U1/I1, unité: Ω, intermédiaire: oui}
  R2: {modèle: U1/I2, unité: Ω, intermédiaire: oui}
  R3: {modèle: U2/I1, unité: Ω, intermédiaire: oui}
  R4: {modèle: U2/I2, unité: Ω, intermédiaire: oui}
  R: {description: Résistance, combiner: [R1, R2, R3, R4], unité: Ω}

grandeurs:
  U1: {description: Premier voltmètre, valeur: 10,0 V, incertitude_type: 0,5 %}
  U2: {description: Second voltmètre, valeur: 10,1 V, incertitude_type: 1 %}
  I1: {description: Premier ampèremètre, valeur: 100,0 mA, incertitude_type: 0,5 %}
  I2: {description: Second ampèremètre, valeur: 98,5 mA, incertitude_type: 1,5 %}
