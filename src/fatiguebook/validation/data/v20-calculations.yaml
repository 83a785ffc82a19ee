title: The engineer's own calculations
standard: CSA S16-14
source: The expected values are the same arithmetic, with each conversion written out.
defaults: {origin: closed form, header: "standard: CSA S16-14", covers: [Methods Own calculations]}
cases:
  - title: A beam in US and SI units at once
    check: >-
      {kind: calculation, given: [{name: P, value: 40 kip}, {name: L, value: 30 ft}, {name: E, value: 200 GPa},
      {name: I, value: 2370 in^4}], steps: [{name: M, formula: P*L/4}, {name: delta, formula: P*L^3/(48*E*I)}],
      limits: [{name: Deflection, demand: delta, resistance: L/600}]}
    given: {P: 40 * 4448.2216152605, L: 30 * 304.8, I: 2370 * 25.4^4}
    expect:
      M: P * L / 4 / 1e6
      delta: P * L^3 / (48 * 200000 * I)
      utilization: 600 * P * L^2 / (48 * 200000 * I)

  - title: A table whose column is summed
    check: >-
      {kind: calculation, given: [{name: S, value: 5e6 mm^3}], steps: [{table: Duty, columns: [{name: M}, {name: n},
      {name: D, formula: n*(M/S)^3/(1440e9 MPa^3)}], rows: [[Full, 500 kN·m, 2e5], [Half, 250 kN·m, 1e6]]},
      {name: damage, formula: sum(D)}]}
    expect: {damage: (2e5 * 100^3 + 1e6 * 50^3) / 1440e9}
