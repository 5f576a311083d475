# Un rapport d'essai avec une déclaration de conformité :
#   budget report essai-masse-volumique.yaml
# Le laboratoire, le client et toutes les données sont inventés.

titre: Masse volumique d'une huile hydraulique
méthode: |
  Un pycnomètre de volume $V$ est pesé vide, puis rempli d'huile à 20 °C. Les masses sont corrigées de la
  poussée de l'air.

instruments:
  balance:
    description: Balance de précision
    numéro_de_série: B-2210
    numéro_de_certificat: M-2026-031
    étalonné_le: 12/01/2026
    échéance: 12/01/2027
    composantes:
      - {source: Justesse, demi_largeur: 5 mg, commune: justesse, catégorie: moyen}
      - {source: Résolution, résolution: 1 mg, catégorie: moyen}

mesurandes:
  rho:
    description: Masse volumique à 20 °C
    modèle: (m2 - m1)/V
    unité: kg/m3
    tolérance: {inférieure: 865, supérieure: 875, règle: bande_de_garde}

grandeurs:
  m1: {description: Pycnomètre vide, valeur: 31,482 g, instrument: balance}
  m2:
    description: Pycnomètre plein
    unité: g
    instrument: balance
    composantes:
      - {source: Remplissages répétés, mesures: [75,102; 75,115; 75,096; 75,109; 75,111], catégorie: main-d'œuvre}
  V:
    description: Volume du pycnomètre
    valeur: 50,012 mL
    composantes:
      - {source: Étalonnage, élargie: 0,020 mL, catégorie: moyen}
      - {source: Température de l'huile, demi_largeur: 0,018 mL, catégorie: milieu}

certificat:
  nature: essai
  numéro: EX-2026-0093
  émis_le: 2 mars 2026
  mesuré_le: 27 février 2026
  laboratoire: {nom: Laboratoire Exemple, adresse: "1, rue de l'Exemple, Exempleville"}
  client: {nom: Client Exemple, adresse: "2, avenue de l'Exemple, Exempleville"}
  objet: {description: Huile hydraulique prélevée par le client, numéro_de_série: lot 26-0412}
  procédure: MV-02, pesée au pycnomètre
  lieu: Au laboratoire
  conditions: {Température: "(20,0 ± 0,5) °C"}
  réalisé_par: Technicien d'essai
  approuvé_par: Responsable du laboratoire
  remarques: Ce rapport est un exemple. Toutes ses données sont inventées.
