# A calibration line, and a prediction that keeps the covariance of its parameters.
# Data: JCGM 100:2008 (GUM), H.3.

title: Calibration line of a thermometer
method: |
  The thermometer is compared with a reference at eleven readings $t$, each giving a correction $b$.
  A straight line through them predicts the correction at 30 °C. Data from JCGM 100:2008, H.3.

measurands:
  b30:
    description: Correction at 30 °C
    model: y1 + y2*([30 °C] - [20 °C])
    unit: K

fits:
  line:
    model: b = y1 + y2*(t - [20 °C])  # y1 and y2 are not columns, so they are the parameters
    data:
      t:
        description: Reading
        unit: °C
        values: [21.521, 22.012, 22.512, 23.003, 23.507, 23.999, 24.513, 25.002, 25.503, 26.010, 26.511]
      b:
        description: Correction
        unit: K
        values: [-0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160]

coverage: {probability: 95 %}
