# A budget that first order gets wrong, and the checks that say so.
# Add the line `second_order: true` to bring the missing variance into the budget.
# Data: JCGM 101:2008, 9.3.

title: Calibration of a 100 g weight
method: |
  The weight is balanced in air against a reference and a small added mass. At the estimates the buoyancy
  correction is zero, and so are the sensitivities to all three densities: first order misses half of the
  variance. Data from JCGM 101:2008, 9.3.

measurands:
  dm:
    description: Departure from the nominal mass
    symbol: \delta m
    model: (m_R + dm_R)*(1 + (rho_a - rho_0)*(1/rho_W - 1/rho_R)) - m_nom
    unit: mg

variables:
  m_R: {description: Reference weight, value: 100000 mg, standard: 0.050 mg, category: equipment}
  dm_R: {description: Added mass, symbol: '\delta m_\mathrm{R}', value: 1.234 mg, standard: 0.020 mg, category: equipment}
  rho_a: {description: Density of the air, value: 1.2 kg/m^3, half_width: 0.1, category: environment}
  rho_W: {description: Density of the weight, value: 8000 kg/m^3, half_width: 1000, category: material}
  rho_R: {description: Density of the reference, value: 8000 kg/m^3, half_width: 50, category: equipment}
  rho_0: {description: Conventional air density, value: 1.2 kg/m^3}
  m_nom: {description: Nominal mass, value: 100 g}

coverage: {probability: 95 %}
