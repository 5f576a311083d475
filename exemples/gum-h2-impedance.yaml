# Three measurands from readings taken together, one measurand built on another.
# Data: JCGM 100:2008 (GUM), H.2.

title: Resistance and reactance measured together
method: |
  The voltage across a circuit element, the current through it and their phase shift are read at the same
  instant, five times over. The readings are therefore correlated, and so are the three results.
  Data from JCGM 100:2008, H.2.

measurands:
  R: {description: Resistance, model: Z*cos(phi), unit: Ω}
  X: {description: Reactance, model: Z*sin(phi), unit: Ω}
  Z: {description: Magnitude of the impedance, model: V/I, unit: Ω}

variables:
  V: {description: Voltage amplitude, unit: V, readings: [5.007, 4.994, 5.005, 4.990, 4.999]}
  I: {description: Current amplitude, unit: mA, readings: [19.663, 19.639, 19.640, 19.685, 19.678]}
  phi: {description: Phase shift, unit: rad, readings: [1.0456, 1.0438, 1.0468, 1.0428, 1.0433]}

correlations:
  - paired: [V, I, phi]               # the correlations come from the readings

coverage: {probability: 95 %}         # with five readings, k = 2 would cover only 88 %

handout:                              # text for --template exercise and --template handout
  level: advanced
  statement: |
    Three results are drawn from one set of readings. Find each with its uncertainty, taking into account that
    the three instruments were read at the same instants.
  questions:
    - ask: Why would it be wrong to treat the three mean readings as independent?
      answer: |
        They drift together from one set of readings to the next. In $R$ these drifts largely cancel, so leaving
        out the covariances would overstate its uncertainty almost threefold.
