# Degrees of freedom, and a coverage factor taken from Student's law.
# The warning is the one that H.1.7 discusses: `second_order: true` raises u from 32 nm to 34 nm.
# Data: JCGM 100:2008 (GUM), H.1.

title: Calibration of a 50 mm end gauge
method: |
  The gauge is compared with a standard of the same nominal length. The comparator gives their difference
  $d$, which is corrected for the thermal expansion of both. Data from JCGM 100:2008, H.1.

measurands:
  l:
    description: Length of the gauge at 20 °C
    model: l_s + d - l_s*(d_alpha*theta + alpha_s*d_theta)
    unit: nm

variables:
  l_s:
    description: Length of the standard
    value: 50.000623 mm
    expanded: 75 nm
    k: 3
    dof: 18
    category: equipment
  d:
    description: Measured difference
    value: 215 nm
    components:
      - source: Repeated observations
        std_dev: 13 nm                # known from 25 earlier readings
        n: 25
        averaged: 5                   # readings taken today
        category: method
      - {source: "Comparator, random", expanded: 10 nm, k: 2.57, dof: 5, category: equipment}
      - {source: "Comparator, systematic", expanded: 20 nm, k: 3, reliability: 25 %, category: equipment}
  alpha_s:
    description: Expansion of the standard
    value: 11.5e-6 1/K
    half_width: 2e-6
    category: material
  theta:
    description: Departure from 20 °C
    value: -0.1 K
    components:
      - {source: Mean of the bed, standard: 0.2 K, category: environment}
      - {source: Room cycling, half_width: 0.5 K, law: arcsine, category: environment}
  d_alpha:
    description: Difference in expansion
    symbol: \delta\alpha
    value: 0 1/K
    half_width: 1e-6
    reliability: 10 %
    category: material
  d_theta:
    description: Difference in temperature
    symbol: \delta\theta
    value: 0 K
    half_width: 0.05 K
    reliability: 50 %
    category: environment

coverage: {probability: 99 %}
