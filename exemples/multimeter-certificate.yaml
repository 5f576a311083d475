# A calibration certificate from one table of readings:
#   budget report multimeter-certificate.yaml
# The laboratory, the customer and all the data are made up.

include: [multimeter-laboratory.yml]  # what every certificate of this laboratory shares
title: Digital multimeter, DC voltage
method: |
  The calibrator applies a voltage $V_S$ and the multimeter is read four times. The error is the mean
  indication less the applied voltage.

measurands:
  E:
    description: Error of indication
    model: V_i - V_S
    unit: mV
    tolerance: {within: "0.0005*abs(V_S) + 3*q", rule: guarded}
    cmc: "0.00005*abs(V_S) + [0.05 mV]"

variables:
  V_i:
    description: Indication
    unit: V
    components:
      - {source: Repeatability, readings: [], category: method}   # filled from the table
      - {source: Resolution, resolution: q, category: equipment}
  V_S: {description: Applied voltage, unit: V, instrument: calibrator}
  q: {description: Last digit of the range, unit: mV}

points: {file: multimeter-readings.csv}  # rows with one label are one point

certificate:
  kind: calibration
  number: EX-2026-0417
  issued: 2026-03-02
  measured: 2026-02-27
  customer: {name: Example Customer Ltd, address: "2 Example Road, Exampleton"}
  item: {description: 4½-digit multimeter, manufacturer: Example Instruments, serial: "00731"}
  procedure: DC-01, direct comparison with a calibrator
  conditions: {Temperature: (23 ± 1) °C, Relative humidity: (45 ± 10) %}
  remarks: This is an example. All its data are made up.
