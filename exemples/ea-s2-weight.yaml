# A calibration written as a sum of corrections, most of them estimated as zero.
# Data: EA-4/02, example S2, read in another project's transcription.

title: Calibration of a 10 kg weight
method: |
  The weight is compared by substitution with a reference of the same nominal mass, in three cycles on a
  mass comparator whose repeatability is known from earlier work. Data from EA-4/02, example S2.

measurands:
  m_X:
    description: Conventional mass of the weight
    model: m_S + dm_D + dm + dm_C + dB
    unit: g

variables:
  m_S:
    description: Reference weight
    value: 10000.005 g
    expanded: 45 mg                   # k is 2 unless stated
    category: equipment
  dm_D:
    description: Drift of the reference
    symbol: \delta m_\mathrm{D}
    value: 0 g
    half_width: 15 mg
    category: equipment
  dm:
    description: Observed difference
    symbol: \delta m
    value: 0.020 g
    std_dev: 25 mg                    # pooled from earlier comparisons
    averaged: 3
    category: method
  dm_C:
    description: Eccentricity and magnetism
    symbol: \delta m_\mathrm{C}
    value: 0 g
    half_width: 10 mg
    category: equipment
  dB:
    description: Air buoyancy
    symbol: \delta B
    value: 0 g
    half_width: 10 mg
    category: environment
