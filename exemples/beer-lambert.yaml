# Reading an unknown off a calibration line.
# Data: Eurachem/CITAC guide QUAM:2012, example A5, read in another project's transcription.

title: Cadmium from a Beer–Lambert line
method: |
  Five standard solutions are each read three times by atomic absorption. The sample is read twice, and its
  concentration is found from the line. Data from the Eurachem/CITAC guide QUAM:2012, example A5.

measurands:
  c0: {description: Concentration of the sample, model: (A0 - B0)/B1, unit: mg/L}

variables:
  A0:
    description: Absorbance of the sample
    value: 0.0714
    scatter: line                     # a reading scatters as those of the standards do
    averaged: 2
    category: equipment

fits:
  line:
    model: A = B0 + B1*c
    data:
      c:
        description: Concentration
        unit: mg/L
        values: [0.1, 0.1, 0.1, 0.3, 0.3, 0.3, 0.5, 0.5, 0.5, 0.7, 0.7, 0.7, 0.9, 0.9, 0.9]
      A:
        description: Absorbance
        values: [0.028, 0.029, 0.029, 0.084, 0.083, 0.081, 0.135, 0.131, 0.133, 0.180, 0.181, 0.183, 0.215, 0.230, 0.216]

coverage: {probability: 95 %}
