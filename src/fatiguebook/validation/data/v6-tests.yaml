title: Fitted curves and crack growth
standard: CSA S16-14
source: The expected values are the regressions and the crack-growth equation that Comeau and Kulak publish, and closed forms.
note: The test results are theirs. No case has run-outs in a maximum-likelihood fit.
references:
  - document: M.P. Comeau and G.L. Kulak
    title: Fatigue Strength of Welded Steel Elements. Structural Engineering Report 79, University of Alberta, 1979.
defaults: {origin: example, header: "standard: CSA S16-14"}
cases:
  - title: Gussets with a circular transition (their 3.2.1.5 and Table 3.2)
    covers: [Methods Regression]
    note: Their intercept is for ksi, which is 6.894757 MPa. As in the report, run-outs and specimen 5RG are not fitted.
    check: >-
      {kind: sn-fit, tests: [{stress_range: 11 ksi, cycles: 1329000}, {stress_range: 11 ksi, cycles: 2240000, runout: true},
      {stress_range: 13 ksi, cycles: 1336500}, {stress_range: 13 ksi, cycles: 1387500},
      {stress_range: 17 ksi, cycles: 432000}, {stress_range: 17 ksi, cycles: 498000},
      {stress_range: 10 ksi, cycles: 3741000}, {stress_range: 10 ksi, cycles: 8086000, runout: true},
      {stress_range: 19 ksi, cycles: 505500}, {stress_range: 19 ksi, cycles: 844500}]}
    expect: {slope: [2.554, 0.0005], log_intercept: [8.956 + 2.554 * log(6.894757), 0.001]}

  - title: Four HSS trusses (their 4.2.2 and Table 4.1)
    covers: [Methods Regression]
    check: >-
      {kind: sn-fit, tests: [{stress_range: 7.3 ksi, cycles: 153000}, {stress_range: 7.3 ksi, cycles: 423000},
      {stress_range: 4.7 ksi, cycles: 1911000}, {stress_range: 5.5 ksi, cycles: 924000}]}
    expect: {slope: [4.575, 0.0006]}

  - title: The trusses without T1F
    note: The slope would round to 3.345, one in the last place from the report's.
    covers: [Methods Regression]
    check: >-
      {kind: sn-fit, tests: [{stress_range: 7.3 ksi, cycles: 423000}, {stress_range: 4.7 ksi, cycles: 1911000},
      {stress_range: 5.5 ksi, cycles: 924000}]}
    expect: {slope: [3.346, 0.0006]}

  - title: A toe crack (their equation 3.15)
    covers: [Methods Crack growth]
    note: The equation is read as the errata say, and the term in the final depth, which it drops, is put back.
    check: >-
      {kind: crack-growth, stress_range: $ksi ksi, initial_depth: $inches in, final_depth: 0.3 in, geometry_factor: 0.815,
      stress_magnification: 3.0, paris: {coefficient: 2e-10, exponent: 3, units: in-ksi}}
    variants: [{inches: 0.004, ksi: 10}, {inches: 0.007, ksi: 13}, {inches: 0.03, ksi: 17}]
    expect: {cycles_to_failure: [1.229e8 * (1 / sqrt($inches) - 1 / sqrt(0.3)) / $ksi^3, 0.05%]}

  - title: Growth to fracture, with an exponent of 2
    origin: closed form
    covers: [Methods Crack growth]
    check: >-
      {kind: crack-growth, stress_range: 80 MPa, initial_depth: 1 mm, toughness: 50 MPa√m, peak_stress: 250 MPa,
      geometry_factor: 1.12, paris: {coefficient: 1e-10, exponent: 2, units: m-MPa}}
    given: {a: 1000 * (50 / (1.12 * 250))^2 / pi}
    expect: {critical_depth: a, cycles_to_failure: ln(a / 1) / (1e-10 * pi * (1.12 * 80)^2)}

  - title: A geometry factor that grows with the crack
    origin: closed form
    covers: [Methods Numerical growth]
    note: Y is half of the depth in mm, so the life is the integral of a⁻³. The program integrates numerically.
    check: >-
      {kind: crack-growth, stress_range: 80 MPa, initial_depth: 1 mm, final_depth: 4 mm,
      geometry_factor: [{depth: 1 mm, factor: 0.5}, {depth: 4 mm, factor: 2}],
      paris: {coefficient: 1e-10, exponent: 2, units: mm-MPa}}
    expect: {cycles_to_failure: [(1 / 1^2 - 1 / 4^2) / (2 * 1e-10 * pi * (0.5 * 80)^2), 0.001%]}

  - title: A fixed slope, by both methods
    origin: closed form
    covers: [Methods Regression]
    note: The likelihood is maximized numerically, hence the tolerance.
    check: >-
      {kind: sn-fit, slope: 3, method: $method, tests: [{stress_range: 100 MPa, cycles: 5e5},
      {stress_range: 100 MPa, cycles: 1e6}, {stress_range: 100 MPa, cycles: 2e6}]}
    variants: [{method: least-squares, _n: 2}, {method: max-likelihood, _n: 3}]
    expect:
      log_intercept: [log(1e6) + 3 * log(100), 0.001%]
      standard_deviation: [sqrt(2 * log(2)^2 / $_n), 0.001%]
