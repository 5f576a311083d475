# yaml-language-server: $schema=budget.en.schema.json
# Replace the made-up numbers with yours. `budget serve blank.yaml` shows the report as you type.

title: My measurement

measurands:                   # what you want to know
  R:
    model: V / I              # + - * / ^, sqrt, exp, ln, sin, cos, pi…
    unit: Ω

variables:                    # what you measured or looked up
  V:
    unit: V
    components:               # one line for each source of error
      - {source: Repeated readings, readings: [5.02, 5.04, 5.01, 5.03, 5.02]}
      - {source: Voltmeter, spec: 0.5 % + 2 digits, digit: 0.01 V}
  I: {value: 50.2 mA, half_width: 0.5 mA}   # or standard, expanded, resolution…

# neglected:
#   Resistance of the leads: under 0.01 Ω
# coverage: {probability: 95 %}             # k = 2 unless you say otherwise
