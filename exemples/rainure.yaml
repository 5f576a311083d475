# Un bilan d'incertitude complet, commenté pour apprendre le format.
# Pour obtenir le rapport :  budget report rainure.yaml
# Données : Éduscol, « Mesure et incertitudes » (2012), III.D. Son tableau intervertit u(L1) et u(L2) ;
# ici, les deux sont recalculées à partir des mesures.

titre: Dimension en fond de rainure
langue: fr

# Texte libre, en Markdown ; les formules s'écrivent entre deux signes $.
méthode: |
  Deux piges de diamètres différents sont posées tour à tour dans la rainure, et la cote sur pige
  est lue au pied à coulisse. L'angle de la rainure n'a ainsi pas à être mesuré.

# Ce que l'on cherche, et la formule qui le donne. Les dérivées sont calculées pour vous.
mesurandes:
  d:
    modèle: (L1*w2 - L2*w1) / (w2 - w1)
    unité: mm

# Ce qui entre dans la formule. Chaque grandeur a une composante par source d'erreur.
grandeurs:
  L1:
    description: Cote sur pige de 8 mm
    unité: mm                         # l'unité des nombres écrits sans unité
    composantes:
      - source: Observations répétées # type A : la valeur de L1 est la moyenne des mesures
        mesures: [52,36; 52,35; 52,34; 52,35; 52,36; 52,34; 52,35; 52,35; 52,36; 52,34]
        moyenne_de: 1                 # incertitude d'une lecture isolée, s ; sans cette ligne, s/√10
        catégorie: main-d'œuvre
      - source: Justesse du pied à coulisse
        demi_largeur: 30 µm           # type B : l'erreur est comprise entre −30 µm et +30 µm
        loi: rectangulaire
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
        loi: rectangulaire
        catégorie: moyen
  # Avec une seule composante, une ligne suffit. Le certificat des piges donne U et k.
  w1: {description: Petite pige, valeur: 8 mm, élargie: 2 µm, k: 2, catégorie: moyen}
  w2: {description: Grande pige, valeur: 12 mm, élargie: 2 µm, k: 2, catégorie: moyen}

# Ce que l'on a examiné puis laissé de côté, avec la raison.
négligées:
  Écart de température entre la pièce et les piges: {raison: salle régulée à 20 °C, catégorie: milieu}

# k = 2 est la valeur par défaut. On peut aussi écrire {probabilité: 95 %}.
élargissement: {k: 2}

# Facultatif : le texte du sujet (--template exercise) et de son corrigé (--template handout).
polycopié:
  niveau: standard
  énoncé: |
    Le fond d'une rainure en V est hors d'atteinte du pied à coulisse. On cherche pourtant sa cote $d$,
    avec son incertitude.
  questions:
    - question: Vaut-il mieux acheter de meilleures piges, ou un meilleur pied à coulisse ?
      réponse: Un meilleur pied à coulisse, car les deux piges réunies portent moins de 1 % de la variance.
