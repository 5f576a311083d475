hardness-flagged.yaml:
  values:
    variables.D.components.0.series.n: 9
    variables.D.components.0.series.outliers: [165]
    variables.D.components.0.series.shapiro_p: {about: 0.0158210839, within: 2.0e-05}
    measurands.D.value: 156.44444444
    variables.D.components.0.series.grubbs: 2.26421627
  warns: [outlier, not-normal]
hardness-excluded.yaml:
  values:
    variables.D.components.0.series.n: 8
    variables.D.components.0.series.excluded: [165]
    measurands.D.U: 1.78399331
    measurands.D.value: 155.375
    measurands.D.rounded.value: '155.4'
    measurands.D.rounded.U: '1.8'
multimeters.yaml:
  values:
    variables.U.components.0.series.n: 11
    variables.U.components.0.series.excluded: [10.084]
    measurands.U.value: 10.093818182
    variables.U.components.0.series.std_dev: 0.00208893187
focal-lengths.yaml:
  values:
    variables.f_S.components.0.series.outliers: []
    measurands.f.value: 4.9168676515
    measurands.f.u: 0.0286969809
    measurands.f.combination.weights.f_A: 0.721133554
    measurands.f.combination.chi2: 2.38800121
    comparisons.0.difference: -0.0988888889
    comparisons.0.z: -1.54531589
    comparisons.0.compatible: true
    comparisons.0.F: 2.58594595
    comparisons.0.F_p: 0.20060155
    comparisons.0.t_p: 0.145583616
    variables.f_S.components.0.series.std_dev: 0.163026923
    variables.f_A.components.0.series.std_dev: 0.101379376
  never_warns: [outlier, inconsistent, undeclared-pairing]
range.yaml:
  values:
    measurands.m.U: {about: 0.53872, within: 0.0002}
frequencies.yaml:
  values:
    variables.x.components.0.series.n: 50
    variables.x.components.0.series.mean: 4.986
    variables.x.components.0.series.std_dev: 0.195886264
    variables.x.components.0.series.shapiro_p: {about: 0.214713081, within: 0.0002}
    measurands.x.u: 0.0277025012
  never_warns: [not-normal, outlier]
identical-readings.yaml:
  values:
    measurands.L.value: 12
  warns: [zero-scatter]
gum-h5.yaml:
  values:
    measurands.V.dof: 9
    variables.V.components.0.anova.p: 0.0373968251
    measurands.V.value: 10.0000971
    measurands.V.u: 1.80532853e-05
    variables.V.components.0.anova.s_within: 8.48869837e-05
    variables.V.components.0.anova.s_between: 4.26386106e-05
    variables.V.components.0.anova.F: 2.26151927
gum-h5-pooled.yaml:
  values:
    measurands.V.dof: 49
    measurands.V.u: 1.33232419e-05
four-resistances.yaml:
  values:
    measurands.R.value: 100
    measurands.pair.combination.weights.R1: 0.866666667
    measurands.R.u: 0.651920241
    measurands.pair.u: 0.658280589
    measurands.R1.u: 0.707106781
redox-cells.yaml:
  values:
    measurands.A6.value: 1.1
    measurands.A6.u: 0.00707106781
    measurands.A6.combination.weights.a6: 0.5
    measurands.A6.combination.weights.x2: 0.25
    measurands.A6.combination.weights.x4: 0
inconsistent.yaml:
  values:
    measurands.m.value: 10.2
    measurands.m.u: 0.0894427191
    measurands.m.combination.chi2: 20
  warns: [inconsistent]
reference.yaml:
  values:
    measurands.D.reference.difference: -0.244444444
    measurands.D.reference.z: -0.769852203
    measurands.D.reference.En: -0.33991609
    measurands.D.reference.compatible: true
    measurands.D.U: 0.677901496
    measurands.D.rounded.value: '155.6'
    measurands.D.rounded.U: '0.7'
hardness-rejected.yaml:
  values:
    variables.D.components.0.series.n: 8
    variables.D.components.0.series.excluded: [165]
    measurands.D.value: 155.375
    measurands.D.U: 1.78399331
coarse-readings.yaml:
  # Two distinct values are too few to screen, so all five readings stay: s² = 2e-5 V² and u = s/√5.
  values:
    variables.U.components.0.series.n: 5
    measurands.U.u: 0.002
  never_warns: [outlier, not-normal]
undeclared-pairing.yaml:
  values:
    measurands.gap.value: 1.7342105263
  warns: [undeclared-pairing]
four-resistances-differing.yaml:
  values:
    measurands.R.value: {about: 100.345, within: 0.02}
    measurands.R.u: {about: 0.654, within: 0.01}
