# Two rectangular laws dominate, so the result is far from normal: k is near the published 1.83, not 2.
# Data: EA-4/02, example S10, read in another project's transcription.

title: Calibration of a vernier calliper at 150 mm
method: |
  The calliper is closed on a steel gauge block, and its error is the indication less the length of the
  block. Data from EA-4/02, example S10.

measurands:
  E:
    description: Error of indication
    model: l_i - l_S + L*alpha*dt + dl_M
    unit: mm

variables:
  l_i: {description: Indication, value: 150.10 mm, resolution: 0.05 mm, category: equipment}
  l_S: {description: Gauge block, value: 150 mm, half_width: 0.8 µm, category: equipment}
  L: {description: Nominal length, value: 150 mm}
  alpha: {description: Expansion of steel, value: 11.5e-6 1/K}
  dt: {description: Temperature difference, symbol: \Delta t, value: 0 K, half_width: 2 K, category: environment}
  dl_M:
    description: Play and measuring force
    symbol: \delta l_\mathrm{M}
    value: 0 mm
    half_width: 50 µm
    category: operator

coverage: {probability: 95 %, from: monte_carlo}
rounding: {digits: 1}
