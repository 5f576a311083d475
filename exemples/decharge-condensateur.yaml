# Un ajustement non linéaire, avec des incertitudes sur les deux axes.
# Les données sont inventées.

titre: Capacité d'un condensateur par sa décharge
méthode: |
  Le condensateur se décharge dans une résistance $R$. On relève la tension $u$ toutes les deux secondes ;
  la constante de temps $\tau$ de l'exponentielle ajustée donne la capacité.

mesurandes:
  C: {description: Capacité, modèle: tau/R, unité: µF}

grandeurs:
  R: {description: Résistance, valeur: 10 kΩ, demi_largeur: 1 %, catégorie: matière}

ajustements:
  décharge:
    modèle: u = E*exp(-t/tau)         # E et tau ne sont pas des colonnes : ce sont les paramètres
    données:
      t:
        description: Temps
        unité: s
        valeurs: [0; 2; 4; 6; 8; 10; 12]
        incertitude_type: 0,05 s
      u:
        description: Tension
        unité: V
        valeurs: [5,02; 3,24; 2,15; 1,38; 0,92; 0,59; 0,39]
        notice: 0,5 % + 1 UR
        UR: 0,01 V
