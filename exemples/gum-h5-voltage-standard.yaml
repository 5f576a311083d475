# Readings in groups: an analysis of variance shows whether the day matters.
# Data: JCGM 100:2008 (GUM), H.5.

title: A 10 V Zener standard measured over ten days
method: |
  On each of ten days the standard is compared five times with a stable reference. The daily means scatter
  more than the readings of one day would explain, so the uncertainty is taken from the ten means.
  Data from JCGM 100:2008, H.5.

variables:
  V:
    description: Voltage of the standard
    unit: V
    source: Day-to-day scatter
    groups:                           # each day may also be a plain list of readings
      - {mean: 10.000172, std_dev: 60 µV, n: 5}
      - {mean: 10.000116, std_dev: 77 µV, n: 5}
      - {mean: 10.000013, std_dev: 111 µV, n: 5}
      - {mean: 10.000144, std_dev: 101 µV, n: 5}
      - {mean: 10.000106, std_dev: 67 µV, n: 5}
      - {mean: 10.000031, std_dev: 93 µV, n: 5}
      - {mean: 10.000060, std_dev: 80 µV, n: 5}
      - {mean: 10.000125, std_dev: 73 µV, n: 5}
      - {mean: 10.000163, std_dev: 88 µV, n: 5}
      - {mean: 10.000041, std_dev: 86 µV, n: 5}

coverage: {probability: 95 %}
