# Un exercice sans dérivée ni degré de liberté :
#   budget report masse-volumique-cylindre.yaml --template exercise -o sujet.pdf
#   budget report masse-volumique-cylindre.yaml --template handout -o corrige.pdf
# Les données sont inventées.

titre: Masse volumique d'un cylindre de métal
méthode: |
  Le cylindre est pesé, puis plongé dans une éprouvette graduée : son volume est celui de l'eau déplacée.

mesurandes:
  rho:
    description: Masse volumique
    modèle: m/(V2 - V1)
    unité: g/mL
    référence: 2,70 g/mL              # aluminium

grandeurs:
  m: {description: Masse du cylindre, valeur: 48,3 g, source: Balance, résolution: 0,1 g, catégorie: moyen}
  V1: {description: Volume d'eau, valeur: 50 mL, source: Lecture, graduation: 1 mL, catégorie: main-d'œuvre}
  V2: {description: Volume avec le cylindre, valeur: 68 mL, source: Lecture, graduation: 1 mL, catégorie: main-d'œuvre}

négligées:
  Bulles d'air sur le cylindre: chassées avant la lecture

élargissement: {k: 1}                 # on annonce l'incertitude-type, comme au lycée

polycopié:
  niveau: élémentaire
  énoncé: |
    Un cylindre gris traîne dans un tiroir du laboratoire. Peut-il être en aluminium ?
  questions:
    - question: Une balance au centigramme améliorerait-elle le résultat ?
      réponse: Non. Presque toute l'incertitude vient des deux lectures de volume.
