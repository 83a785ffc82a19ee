title: A published crane runway example
standard: CSA S16-14
source: >-
  The expected values are from the worked example of a third-party web summary of CSA S16-19: a W610x125 runway on a span
  of 9 m, with two wheels 3 m apart and 100 lifts a day for 250 days a year over 50 years.
note: The page is not the standard, and it has errors, which the errata list. Its arithmetic on slope 3 is sound.
references:
  - document: Canadian Steel Fatigue Design, CSA S16-19 Clause 26 Detail Categories
    title: a third-party web page, undated.
defaults: {origin: example, header: "standard: CSA S16-14"}
cases:
  - title: Lives and verdicts
    covers: [S16-14 26.3.2, S16-14 Table 10]
    check: >-
      {kind: fatigue, detail: {category: $category},
      loading: {kind: constant, stress_range: $range MPa, cycles: {per_day: 100, days_per_year: 250}}}
    variants:
      - {category: B, range: 125, _life: 2.01e6, _verdict: pass}
      - {category: C, range: 125, _life: 737000, _verdict: fail}
      - {category: C, range: 103.3, _life: 1.31e6, _verdict: pass}
    expect: {cycles_to_failure: [$_life, 0.3%], verdict: $_verdict}

  - title: The same, to CSA S16-19
    header: "standard: CSA S16-19"
    covers: [S16-19 26]
    check: >-
      {kind: fatigue, detail: {category: C},
      loading: {kind: constant, stress_range: 125 MPa, cycles: {per_day: 100, days_per_year: 250}}}
    expect: {cycles: 1250000, cycles_to_failure: [737000, 0.3%]}

  - title: The whole runway, with the page's own section moduli
    covers: [S16-14 26.3.2]
    note: >-
      The page gives no wheel load; 125 kN is what gives its moment. Its range includes dead load, so its lives are scaled
      by the cube of its range over the live one.
    check: >-
      {kind: crane-runway, spans: [9 m], section: {shape: $shape, modulus_x: $modulus mm^3}, yield_strength: 350 MPa,
      dead_load: 0.5 kN/m, bearing: {wheel: 150 mm, support: 200 mm},
      cranes: [{capacity: 50 kN, wheels: [125 kN, 125 kN], spacings: [3 m], side_thrust: 9 kN}],
      factors: {dead: 1.25, live: 1.5, side_thrust: 1.4, impact: 1.2, fatigue_impact: 1, source: Made up},
      days_per_year: 250, duty: [{wheel_load: 100%, per_day: 100}],
      details: [{id: D1, detail: {category: $category}, at: 4.5 m, height: bottom}]}
    variants:
      - {shape: W610x125, category: B, modulus: 3050e3, _range: 125, _life: 2.01e6, _verdict: pass}
      - {shape: W610x125, category: C, modulus: 3050e3, _range: 125, _life: 737000, _verdict: fail}
      - {shape: W610x140, category: C, modulus: 3680e3, _range: 103.3, _life: 1.31e6, _verdict: pass}
    expect:
      D1.moment_range: 375
      D1.cycles_to_failure: [$_life * ($_range * $modulus / 375e6)^3, 0.3%]
      D1.verdict: $_verdict

  - title: The runway as it should have been worked
    origin: closed form
    covers: [S16-14 Annex C, Methods Moving loads, S16-14 13.5, S16-14 13.6, S16-14 Table D.1]
    note: >-
      The page's heavier shape, with its tabulated properties.
      It fails at the worst section, and buckles unbraced.
    check: >-
      {kind: crane-runway, spans: [9 m], section: W610x140, yield_strength: 350 MPa,
      dead_load: 0.5 kN/m, bearing: {wheel: 150 mm, support: 200 mm},
      cranes: [{capacity: 50 kN, wheels: [125 kN, 125 kN], spacings: [3 m], side_thrust: 9 kN}],
      factors: {dead: 1.25, live: 1.5, side_thrust: 1.4, impact: 1.2, fatigue_impact: 1, source: Made up},
      days_per_year: 250, duty: [{wheel_load: 100%, per_day: 100}],
      details: [{id: D1, detail: {category: C}, at: 4.5 m, height: bottom},
      {id: D2, detail: {category: C}, at: worst, height: bottom}]}
    given:
      M: 2 * 125 / 9 * (9 / 2 - 3 / 4)^2
      Mf: 1.25 * (0.5 + 140 * 9.81e-3) * 9^2 / 8 + 1.5 * 1.2 * M
      Mu: pi / 10800 * sqrt(200e3 * 45.4e6 * 77e3 * 2190e3 + (pi * 200e3 / 10800)^2 * 45.4e6 * 4030e9) / 1e6
    expect:
      D1.stress_range: 375e6 / 3640e3
      D1.verdict: pass
      D2.moment_range: M
      D2.damage: 1.25e6 * (M * 1e6 / 3640e3)^3 / 1440e9
      D2.verdict: fail
      bending.utilization: Mf * 1e6 / (0.9 * 4160e3 * 350)
      buckling.utilization: Mf / (0.9 * Mu)
      buckling.verdict: fail
      vertical.deflection: 125e3 * 3000 * (3 * 9000^2 - 4 * 3000^2) / (24 * 200e3 * 1120e6)

  - title: A runway on its rail
    origin: closed form
    covers: [S16-14 13.6, S16-14 14.10.4]
    note: >-
      One wheel at midspan is the worst for everything. The buckling factor is checked with one sine, which is a little
      high. Sidesway is to AISC 360-22, Eq. J10-7.
    check: >-
      {kind: crane-runway, spans: [9 m], section: W610x155, yield_strength: 350 MPa, dead_load: 0.6 kN/m,
      rail: {height: 135 mm, eccentricity: 6 mm}, bearing: {wheel: 150 mm, support: 200 mm},
      cranes: [{capacity: 90 kN, wheels: [100 kN], side_thrust: 6 kN}],
      factors: {dead: 1.25, live: 1.5, side_thrust: 1.5, impact: 1.2, fatigue_impact: 1, fatigue_side_thrust: 0.5,
      source: Made up}, duty: [{wheel_load: 100%, per_day: 10}],
      details: [{id: D1, detail: {category: B}, at: 4.5 m, height: top}]}
    given:
      q: 1.25 * (0.6 + 155 * 9.81e-3)
      Mf: 180e3 * 9000 / 4 + q * 9000^2 / 8
      Mq: q * 9000^2 / 8
      Mp: 180e3 * 9000 / 4
      m: Mp^2 * (1 / 6 + 1 / pi^2) + Mq^2 * (4 / 15 + 12 / pi^4) + Mp * Mq * (5 / 12 + 1 / pi^2 + 12 / pi^4)
      Q: 9000 * m / (200e3 * 108e6)
      K: pi^2 / 18000 * (77e3 * 1960e3 + pi^2 * 200e3 * 9450e9 / 9000^2)
      A: 441 * (180e3 + q * 4500)
      one: (sqrt(A^2 + 4 * Q * K) - A) / (2 * Q)
      c: sqrt(200e3 * 9450e9 / (77e3 * 1960e3))
      g: 2.718281828459^(9000 / c)
      z: c / 2 * (g - 1) / (g + 1)
      f: 162.5 * z / (592.9 * 19.1 * 325^3 / 12)
      s: 548.4 / 12.7 / (9000 / 325)
    expect:
      buckling.one_sine_factor: [one, 0.02%]
      buckling.critical_moment: [one * Mf / 1e6, 1.5%]
      biaxial.top_lateral_moment: 2.25 * (9 * (1 + 144.55 / 592.9) + 180 * 6 / 592.9)
      torsion.warping_stress: (6e3 * 441 + 120e3 * 6) * f
      D1.lateral_stress: 3e3 * 2250 * 162.5 / 108e6 + (3e3 * 441 + 100e3 * 6) * f
      sidesway.sidesway_resistance: 0.85 * 6.6e3 * 0.4 * s^3 * 12.7^3 * 19.1 / 548.4^2
      reactions.tie_force: 6 * (1 + 144.55 / 592.9) + 100 * 6 / 592.9

  - title: A welded runway with a thin web, its flange welds and the stress under a wheel
    origin: closed form
    covers: [S16-14 14.2.3, S16-14 14.3.4]
    note: The length that carries a wheel is from EN 1993-6, Clause 5.7.1.
    check: >-
      {kind: crane-runway, spans: [12 m], yield_strength: 350 MPa, dead_load: 1 kN/m, unbraced_length: 3 m,
      section: {web: {height: 1600 mm, thickness: 10 mm}, flanges: {width: 400 mm, thickness: 22 mm}},
      rail: {height: 146 mm, eccentricity: 6 mm, inertia: 21e6 mm^4}, bearing: {wheel: 150 mm, support: 200 mm},
      flange_weld: {size: 6 mm, electrode_strength: 490 MPa},
      cranes: [{capacity: 500 kN, wheels: [600 kN], side_thrust: 15 kN}],
      factors: {dead: 1.25, live: 1.5, side_thrust: 1.5, impact: 1.2, fatigue_impact: 1, source: Made up},
      duty: [{wheel_load: 100%, per_day: 1}],
      details: [{id: D1, detail: {category: E}, at: worst, height: top-of-web, stress: wheel}]}
    given:
      I: (400 * 1644^3 - 390 * 1600^3) / 12
      q: 1.25 * (1 + 33600 * 7.85e-3 * 9.81e-3)
      Mf: 1080e3 * 3000 + q * 12000^2 / 8
      R: 0.9 * I / 822
      l: 3.25 * (21e6 / 10)^(1 / 3)
    expect:
      bending.moment_resistance: R * 350e-6 * (1 - 0.0005 * 16000 / 8800 * (160 - 1900 / sqrt(Mf / R)))
      flange-weld.shear_flow: sqrt(((1080e3 + q * 6000) * 8800 * 811 / I)^2 + (1080e3 / l)^2)
      flange-weld.flow_resistance: 2 * 0.67 * 0.67 * 6 / sqrt(2) * 490
      D1.stress_range: 600e3 / (l * 12 / sqrt(2))
