# Details of a crane runway girder in the United States, to AISC 360-22. One detail fails.
format: 1
firm: {name: Example Engineering}
project: {name: Coil storage bay, number: 26-231}
document: {number: C-011, title: Fatigue of the runway girder, revision: A, date: 2026-12-21}
standard: AISC 360-22
design_life: 50 years

checks:
  - id: F1
    kind: fatigue
    title: Stiffener toe at midspan
    detail: {type: transverse-stiffener, yield_strength: 50 ksi}
    loading: {kind: constant, stress_max: 17.5 ksi, stress_min: 2.5 ksi, cycles: {per_day: 80, days_per_year: 250}}

  - id: F2
    kind: fatigue
    title: Conductor bracket on the bottom flange
    detail: {type: fillet-attachment, length: 10 in, thickness: 0.875 in}
    loading: {kind: constant, moment_range: 410 kip-ft, section_modulus: 504 in^3, cycles: 1e6}

  - id: F3
    kind: fatigue
    title: Tie-back plate
    detail: {category: C, cruciform: {weld_leg: 0.375 in, plate_thickness: 0.75 in}}
    loading: {kind: constant, force_range: 27 kip, area: 4.5 in^2, cycles: 1e6}

  - id: F4
    kind: fatigue
    title: Web-to-flange weld under the crane's duty
    detail: {type: longitudinal-weld, weld: fillet}
    loading:
      kind: moving
      spans: [30 ft]
      at: 12 ft
      section_modulus: 299 in^3
      wheels: [52 kip, 52 kip]
      spacings: [12 ft]
      duty:
        - {name: Full load, factor: 1, passes: 400000}
        - {name: Half load, factor: 0.65, passes: 1.2e6}

  - id: B1
    kind: bolt-fatigue
    title: Bracket bolts
    diameter: 1 in
    threads_per_inch: 8
    tension: 20 kip
    prying: 0 kip
    pretensioned: true
    cycles: 1e6
