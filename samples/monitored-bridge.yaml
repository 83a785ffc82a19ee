# A private haul-road bridge, assessed from strain gauges. Every record here is synthetic: nothing was measured.
format: 1
firm: {name: Example Engineering}
project: {name: Haul road bridge, number: 26-207, client: Example Quarry}
document:
  number: C-004
  title: Girder fatigue from a synthetic strain record
  revision: A
  date: 2026-12-21
  purpose: >-
    To show records, tables, a schedule and a moving load in one package. The strain record and the histogram are
    synthetic, so the results describe no real bridge.
standard: CSA S16-14
design_life: 50 years
assumptions:
  - The record is synthetic and ten minutes long, to keep the sample small. A real assessment needs days or weeks.
not_checked:
  - The requirements of a bridge code.

loadings:
  synthetic traffic:
    kind: history
    file: bridge/synthetic-record.dat
    elastic_modulus: 200 GPa
    duration: from file
    gate: 2 MPa
    source: Synthetic record, not a measurement

checks:
  - id: B1
    kind: fatigue
    title: Floor beam stiffener, from a weekly histogram
    detail: {category: C1}
    loading: {kind: spectrum, file: bridge/synthetic-histogram.csv, duration: 1 week, source: Synthetic histogram}

  - id: A1
    kind: fatigue
    title: Approach girder splice, under a haul truck
    detail: {category: B}
    loading:
      kind: moving
      spans: [14 m, 18 m]
      at: 11 m
      section_modulus: 7.2e6 mm^3
      wheels: [35 kN, 70 kN, 70 kN]
      spacings: [4.2 m, 1.4 m]
      duty:
        - {name: Loaded, factor: 1, passes: {per_day: 180, days_per_year: 300}}
        - {name: Empty, factor: 0.4, passes: {per_day: 180, days_per_year: 300}}
      source: Illustrative truck, per girder, with impact

schedules:
  - file: bridge/details.csv
