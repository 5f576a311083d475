# Chemistry: a standard solution made by weighing.
# Data: Eurachem/CITAC guide QUAM:2012, example A1, read in another project's transcription.

title: Preparation of a cadmium standard solution
method: |
  A piece of cleaned high-purity cadmium is weighed, dissolved in nitric acid and made up to the mark in a
  100 mL volumetric flask. Data from the Eurachem/CITAC guide QUAM:2012, example A1.

measurands:
  c: {description: Mass concentration of cadmium, model: m*P/V, unit: mg/L}

variables:
  m: {description: Mass of metal, value: 100.28 mg, standard: 0.05 mg, category: equipment}
  P: {description: Purity, value: 0.9999, half_width: 0.0001, category: material}
  V:
    description: Volume of the flask
    value: 100 mL
    components:
      - {source: Tolerance, half_width: 0.1 mL, law: triangular, category: equipment}
      - {source: Filling to the mark, std_dev: 0.02 mL, category: operator}
      - {source: Room temperature, half_width: 0.084 mL, category: environment}

neglected:
  Expansion of the glass: much smaller than that of the liquid
