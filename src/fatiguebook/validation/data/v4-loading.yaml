title: Histories and moving loads
standard: CSA S16-14
source: The expected values are the example of ASTM E1049-85, and the influence lines of elementary beam theory.
note: The example was taken from the tests of the Python package rainflow, which quote it; the ASTM text was not at hand.
references:
  - {document: ASTM E1049-85, title: Standard practices for cycle counting in fatigue analysis.}
defaults: {origin: closed form, header: "standard: CSA S16-14"}
cases:
  - title: The rainflow example
    origin: example
    covers: [Methods Rainflow]
    note: >-
      Its counts are 0.5, 1.5, 0.5, 1 and 0.5 at ranges of 3, 4, 6, 8 and 9. On this curve the damage is the sum of each
      count times the cube of its range, over 10⁶.
    check: >-
      {kind: fatigue, detail: {curve: {gamma: 1e12, slope: 3, source: Made up}},
      loading: {kind: history, values: [-2, 1, -3, 5, -1, 3, -4, 4, -2], unit: MPa, scale: 100}}
    expect:
      cycles: 0.5 + 1.5 + 0.5 + 1 + 0.5
      stress_range: 9 * 100
      damage: (0.5 * 3^3 + 1.5 * 4^3 + 0.5 * 6^3 + 8^3 + 0.5 * 9^3) / 1e6

  - title: A strain record that repeats every hour
    covers: [Methods Rainflow, S16-14 26.3.3]
    note: Joined end to start, it closes one cycle from 500 to −100 microstrain and one from 400 to 200.
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: history, values: [0, 500, 200, 400, 400, -100, 0],
      unit: microstrain, elastic_modulus: 200 GPa, duration: 1 h}}
    given: {blocks: 24 * 365 * 50}
    expect:
      stress_range: 200e3 * 600 / 1e6
      cycles: 2 * blocks
      damage: blocks * (120^3 / 1440e9 + 40^5 / 6.86e15)

  - title: Two wheels far apart make two cycles in a pass
    covers: [Methods Moving loads]
    note: The moment is PL/4 with one wheel at midspan, and falls to P(L − s)/2 while both are on the span.
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: moving, spans: [9 m], at: 4.5 m,
      section_modulus: 3e6 mm^3, wheels: [125 kN, 125 kN], spacings: [6 m], passes: 1e6}}
    given: {f1: 125e3 * 9000 / 4 / 3e6, f2: f1 - 125e3 * (9000 - 6000) / 2 / 3e6}
    expect: {stress_range: f1, cycles: 2 * 1e6, damage: 1e6 * (f1^3 / 1440e9 + f2^5 / 6.86e15)}

  - title: Two equal spans, at the middle support
    covers: [Methods Moving loads]
    note: The moment reaches −PL/(6√3) once for each span.
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: moving, spans: [10 m, 10 m], at: 10 m,
      section_modulus: 1e6 mm^3, wheels: [100 kN], passes: 1e6}}
    expect: {stress_range: 100e3 * 10e3 / (6 * sqrt(3)) / 1e6, cycles: 2 * 1e6}

  - title: Two equal spans, at the middle of one, under two load levels
    covers: [Methods Moving loads]
    note: The moment goes from 13PL/64 to −PL/(12√3).
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: moving, spans: [10 m, 10 m], at: 5 m,
      section_modulus: 2e6 mm^3, wheels: [100 kN], duty: [{factor: 1, passes: 2e5}, {factor: 0.5, passes: 1e6}]}}
    given: {f: 100e3 * 10e3 * (13 / 64 + 1 / (12 * sqrt(3))) / 2e6}
    expect: {stress_range: f, damage: 2e5 * f^3 / 1440e9 + 1e6 * (f / 2)^5 / 6.86e15}

  - title: Shear reverses as a wheel crosses the section
    covers: [Methods Moving loads]
    check: >-
      {kind: fatigue, detail: {category: E}, loading: {kind: moving, spans: [8 m], at: 2 m,
      shear_area: 2000 mm^2, wheels: [100 kN], passes: 1e6}}
    expect: {stress_range: 100e3 * (6 / 8 + 2 / 8) / 2000, cycles: 1e6}
