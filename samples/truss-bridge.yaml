# A Pratt truss of 24 m, screened from its bar forces. The stresses around the gusset are made up, to show a hot spot.
format: 1
firm: {name: Example Engineering}
project: {name: Conveyor road truss, number: 26-231, client: Example Quarry}
document:
  number: C-006
  title: Fatigue screening of a truss bridge
  revision: A
  date: 2026-12-21
  purpose: >-
    To screen every bar of one truss under a crossing truck, and to look closely at one gusset. The gusset's stresses
    are synthetic, so the results describe no real bridge.
standard: CSA S16-14
design_life: 50 years
not_checked:
  - The requirements of a bridge code.
  - Secondary bending at the joints, which are taken as pins.

checks:
  - id: S1
    kind: screening
    title: Every bar of the truss
    detail: {category: E, source: Ends of the welds to the gussets}
    loading:
      kind: member
      file: truss/forces.csv
      cases: [Truck]
      permanent: Dead
      cycles: {per_day: 80, days_per_year: 250}
      source: Equilibrium of the joints
    groups:
      - {members: [L0-L1, L1-L2, L2-L3, L3-L4, L4-L5, L5-L6], area: 8000 mm^2}
      - {members: [L0-U1, U1-U2, U2-U3, U3-U4, U4-U5, U5-L6], area: 8000 mm^2}
      - {members: [U1-L2, U2-L3, L3-U4, L4-U5], area: 5400 mm^2}
      - {members: [U1-L1, U2-L2, U3-L3, U4-L4, U5-L5], area: 3200 mm^2, detail: {category: D, source: Bolted ends}}
    sheets: 2

  - id: H1
    kind: fatigue
    title: Toe of the gusset at L3
    detail: {curve: {gamma: 2e12, slope: 3, source: "FAT 100 for hot-spot stress, without its knee"}}
    loading:
      kind: hot-spot
      file: truss/gusset.csv
      toe: 1
      direction: [1, 0, 0]
      rule: a-linear
      thickness: 16 mm
      cases: [unloaded, Truck]
      cycles: {per_day: 80, days_per_year: 250}
      source: Synthetic stresses, not a model's

  - id: S2
    kind: screening
    title: The chord's plate around that gusset
    detail: {curve: {gamma: 2e12, slope: 3, source: "FAT 100, at every node"}}
    loading:
      kind: node
      file: truss/gusset.csv
      stress: principal
      cases: [unloaded, Truck]
      cycles: {per_day: 80, days_per_year: 250}
      source: Synthetic stresses, not a model's
    sheets: 1
