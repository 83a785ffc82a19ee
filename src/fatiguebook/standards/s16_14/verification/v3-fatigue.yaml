title: Fatigue of steel, in closed form
standard: CSA S16-14
source: The expected values are the formulas of Clause 26 of CSA S16-14, with the constants of its Table 10.
defaults: {origin: closed form, header: "standard: CSA S16-14"}
cases:
  - title: Above the threshold, from a moment and a daily rate
    covers: [S16-14 26.3.2, S16-14 26.1]
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: constant, moment_range: 375 kN·m,
      section_modulus: 3e6 mm^3, cycles: {per_day: 50, days_per_year: 250, per_application: 2}}}
    expect:
      stress_range: 375e6 / 3e6
      cycles: 2 * 50 * 250 * 50
      fatigue_resistance: (1440e9 / 1.25e6)^(1/3)
      utilization: 125 / (1440e9 / 1.25e6)^(1/3)
      life_years: 50 * 1440e9 / 125^3 / 1.25e6
      verdict: fail

  - title: Below the threshold, in US units
    covers: [S16-14 26.3.2]
    note: The life is finite, as this edition has no cut-off. A pound-force is 4.4482216152605 N.
    check: >-
      {kind: fatigue, detail: {category: E}, loading: {kind: constant, force_range: 12 kip, area: 4 in^2, cycles: 5e7}}
    given: {f: 12e3 * 4.4482216152605 / (4 * 25.4^2)}
    expect:
      stress_range: f
      fatigue_resistance: (0.347e15 / 5e7)^(1/5)
      cycles_to_failure: 0.347e15 / f^5

  - title: Compression exempts a detail only if it never reaches tension
    covers: [S16-14 26.3.1]
    check: >-
      {kind: fatigue, detail: {category: E},
      loading: {kind: constant, stress_max: $greatest MPa, stress_min: -100 MPa, cycles: 2e6}}
    variants: [{greatest: 0, _verdict: exempt}, {greatest: 1, _verdict: fail}]
    expect: {stress_range: $greatest + 100, verdict: $_verdict}

  - title: A Miner sum over both slopes
    covers: [S16-14 26.3.3]
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: spectrum, levels: [{stress_range: 120 MPa, cycles: 2e5},
      {stress_range: 69 MPa, cycles: 1e6}, {stress_range: 40 MPa, cycles: 2e7}]}}
    given: {D: 2e5 * 120^3 / 1440e9 + 1e6 * 69^3 / 1440e9 + 2e7 * 40^5 / 6.86e15}
    expect: {damage: D, cycles_to_failure: (2e5 + 1e6 + 2e7) / D, verdict: pass}

  - title: A sum of exactly 1.0 passes, and one more cycle fails
    covers: [S16-14 26.3.3]
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: spectrum, levels: [{stress_range: 100 MPa, cycles: $cycles}]}}
    variants: [{cycles: 1440000, _verdict: pass}, {cycles: 1440001, _verdict: fail}]
    expect: {damage: $cycles * 100^3 / 1440e9, verdict: $_verdict}

  - title: Fewer than 20 000 cycles
    covers: [S16-14 26.3.5]
    check: >-
      {kind: fatigue, detail: {category: E1, fatigue_sensitive: $sensitive},
      loading: {kind: constant, stress_range: 250 MPa, cycles: $cycles}}
    variants:
      - {cycles: 19999, sensitive: false, _verdict: exempt}
      - {cycles: 19999, sensitive: true, _verdict: fail}
      - {cycles: 20000, sensitive: false, _verdict: fail}
    expect: {verdict: $_verdict}

  - title: Root cracking of a cruciform joint
    covers: [S16-14 Table 9 note]
    check: >-
      {kind: fatigue, detail: {category: C, cruciform: {weld_leg: 10 mm, plate_thickness: 25 mm}},
      loading: {kind: constant, stress_range: 30 MPa, cycles: 1e6}}
    given: {k: (0.06 + 0.79 * 10 / 25) / (0.64 * 25^(1/6))}
    expect: {cruciform_factor: k, fatigue_resistance: k * (1440e9 / 1e6)^(1/3)}

  - title: The engineer's own curve
    covers: [S16-14 26.2]
    check: >-
      {kind: fatigue, detail: {curve: {gamma: 2e13, slope: 3.5, source: Made up}},
      loading: {kind: constant, stress_range: 80 MPa, cycles: 2e6}}
    expect: {fatigue_resistance: (2e13 / 2e6)^(1/3.5), cycles_to_failure: 2e13 / 80^3.5}

  - title: Remaining life
    covers: [Methods Remaining life, S16-14 26.3.3]
    check: >-
      {kind: remaining-life, detail: {category: E}, age: 40 years, further_life: 25 years,
      past: {kind: constant, stress_range: 50 MPa, cycles: 1.5e6},
      future: {kind: constant, stress_range: 60 MPa, cycles: {per_day: 100}}}
    given: {Dp: 1.5e6 * 50^3 / 361e9, Dn: 100 * 365 * 25 * 60^3 / 361e9}
    expect: {damage: Dp + Dn, remaining_years: (1 - Dp) / Dn * 25, verdict: fail}

  - title: A stiffener weld under both editions
    covers: [S16.1-M84 Table 6(A), S16-14 26.3.2]
    note: The 83 MPa is from the footnote of Table 6(A).
    check: >-
      {kind: edition-comparison, detail: {type: transverse-stiffener},
      loading: {kind: constant, stress_range: 82 MPa, cycles: 3e6}}
    expect: {original_utilization: 82 / 83, utilization: 82 / (9.92e15 / 3e6)^(1/5), verdict: fail}

  - title: Slenderness of a web
    covers: [S16-14 26.4.2]
    check: "{kind: web-slenderness, height: 1800 mm, thickness: 10 mm, yield_strength: 350 MPa}"
    expect: {slenderness_limit: 3150 / sqrt(350), utilization: 1800 / 10 / (3150 / sqrt(350))}

  - title: A declaration on distortion is never a pass
    covers: [S16-14 26.4.1]
    check: "{kind: distortion-statement, statement: As drawn, all_components_fastened: true}"
    expect: {verdict: info}

  - title: Bolts in cyclic tension
    covers: [S16-14 26.5]
    note: The pretensions are those of Table 7.
    check: "{kind: bolt-fatigue, grade: $grade, diameter: 24 mm, tension: 80 kN, prying: 10 kN}"
    variants: [{grade: A325M, _limit: 214, _pretension: 205}, {grade: A490M, _limit: 262, _pretension: 257}]
    expect:
      utilization: (80e3 + 10e3) / (pi * 24^2 / 4) / $_limit
      pretension: $_pretension

  - title: Prying governs a bolt
    covers: [S16-14 26.5]
    check: "{kind: bolt-fatigue, grade: A325M, diameter: 24 mm, tension: 40 kN, prying: 14 kN}"
    expect: {utilization: 14 / 40 / 0.30, verdict: fail}
