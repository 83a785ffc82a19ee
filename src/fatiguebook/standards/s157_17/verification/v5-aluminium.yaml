title: Aluminium, in closed form
standard: CSA S157-17
source: The expected values are the formulas of Clauses 22 and 23 of CSA S157-17, and rows of its Table 11.
note: >-
  The program does not hold Table 12, so these cases use **made-up constants**. As γ, m and threshold they are 2e19, 7 and
  70 MPa for Category A; 1e15, 5 and 45 MPa for B; 1e12, 3.6 and 30 MPa for C; 2e11, 3.5 and 20 MPa for D; and 4e10, 3.5
  and 12 MPa for E.
defaults:
  origin: closed form
  header: |
    standard: CSA S157-17
    aluminium_constants:
      source: Made up
      categories:
        A: {gamma: 2e19, slope: 7, threshold: 70 MPa}
        B: {gamma: 1e15, slope: 5, threshold: 45 MPa}
        C: {gamma: 1e12, slope: 3.6, threshold: 30 MPa}
        D: {gamma: 2e11, slope: 3.5, threshold: 20 MPa}
        E: {gamma: 4e10, slope: 3.5, threshold: 12 MPa}
cases:
  - title: The resistance is never below the threshold
    covers: [S157-17 23.2.1, S157-17 23.2.3]
    check: "{kind: fatigue, detail: {category: C}, loading: {kind: constant, stress_range: 38 MPa, cycles: $cycles}}"
    variants: [{cycles: 1e6, _resistance: (1e12 / 1e6)^(1/3.6)}, {cycles: 1e8, _resistance: 30}]
    expect: {fatigue_resistance: $_resistance}

  - title: Levels below the threshold count, on one slope
    covers: [S157-17 23.2.2]
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: spectrum,
      levels: [{stress_range: 50 MPa, cycles: 2e5}, {stress_range: 20 MPa, cycles: 1e7}]}}
    expect: {damage: (2e5 * 50^3.6 + 1e7 * 20^3.6) / 1e12}

  - title: A fastened joint, by its stress ratio
    origin: table
    covers: [S157-17 Table 11]
    check: >-
      {kind: fatigue, detail: {type: bolted-joint, out_of_plane_bending: false, stress_ratio: $ratio},
      loading: {kind: constant, stress_range: 10 MPa, cycles: 1e6}}
    variants: [{ratio: 0, _category: B}, {ratio: 0.49, _category: D}, {ratio: 0.5, _category: E}]
    expect: {category: $_category}

  - title: Slenderness of a web
    covers: [S157-17 23.3.2]
    check: "{kind: web-slenderness, height: 600 mm, thickness: 10 mm, yield_strength: 240 MPa}"
    expect: {slenderness_limit: 70000 / (67 * sqrt(240))}

  - title: A declaration on distortion is never a pass
    covers: [S157-17 23.3.1]
    check: "{kind: distortion-statement, statement: As drawn, all_components_fastened: true}"
    expect: {verdict: info}

  - title: An unknown spectrum
    covers: [S157-17 23.4]
    check: "{kind: fatigue, detail: {category: C}, loading: {kind: unknown, stress_range: 33 MPa}}"
    expect: {utilization: 33 / 30, verdict: fail}

  - title: The low-cycle limit
    covers: [S157-17 23.5]
    check: "{kind: low-cycle-limit, force: 180 kN, net_area: 2400 mm^2, tensile_resistance: 105 MPa}"
    expect: {utilization: 180e3 / 2400 / 105}

  - title: Notch stress
    covers: [S157-17 23.6.1]
    check: >-
      {kind: fatigue, detail: {category: A, notch_factor: 2.2}, loading: {kind: constant, stress_range: 30 MPa, cycles: 1e6}}
    expect: {utilization: 2.2 * 30 / (2e19 / 1e6)^(1/7)}

  - title: Hot-spot stress, from a reference detail
    covers: [S157-17 23.6.2]
    check: >-
      {kind: fatigue, detail: {category: C, hot_spot: {reference_scf: 1.2, assessed_scf: 1.5}},
      loading: {kind: constant, stress_range: 30 MPa, cycles: $cycles}}
    variants:
      - {cycles: 1e6, _resistance: (1e12 * (1.2 / 1.5)^3.6 / 1e6)^(1/3.6)}
      - {cycles: 1e8, _resistance: 30 * 1.2 / 1.5}
    expect: {fatigue_resistance: $_resistance}

  - title: A stated gain from treatment
    covers: [S157-17 23.7]
    check: >-
      {kind: fatigue, detail: {category: E, improvement: {treatment: Peening, reference: Made up, factor: 1.3}},
      loading: {kind: constant, stress_range: 25 MPa, cycles: 1e6}}
    expect: {fatigue_resistance: 1.3 * (4e10 / 1e6)^(1/3.5)}

  - title: A confirmatory test load
    covers: [S157-17 22.3.1.2]
    check: "{kind: test-resistance, factored_load: 90 kN, resistance_factor: 0.75}"
    expect: {test_load: 90 / 0.75}

  - title: Resistance from three tests
    covers: [S157-17 22.3.2.1]
    check: "{kind: test-resistance, loads: [98 kN, 100 kN, 102 kN]}"
    expect: {nominal_resistance: 100 - 10.55 * sqrt((2^2 + 0 + 2^2) / (3 - 1))}

  - title: The same, adjusted for overstrength in buckling
    covers: [S157-17 22.3.2.2]
    check: >-
      {kind: test-resistance, loads: [98 kN, 100 kN, 102 kN],
      adjustment: {failure: buckling, specified_strength: 240 MPa, measured_strength: 300 MPa, slenderness: 0.6}}
    expect: {nominal_resistance: (100 - 10.55 * 2) * (240 / 300 + 0.6 / 1.5 * (1 - 240 / 300))}

  - title: A panel between two tested thicknesses
    covers: [S157-17 22.3.2.3]
    check: >-
      {kind: test-resistance, panels: {thickness: 1 mm, thinnest: {thickness: 0.8 mm, resistance: 1 kN·m},
      thickest: {thickness: 1.2 mm, resistance: 1.9 kN·m}}}
    expect: {nominal_resistance: 10^(log(1 / 0.8) / log(1.2 / 0.8) * log(1.9))}
