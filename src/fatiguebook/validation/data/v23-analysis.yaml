title: Results of an analysis
standard: CSA S16-14
source: The expected values are elementary stress analysis, on small tables that each case describes.
defaults: {origin: closed form, header: "standard: CSA S16-14"}
cases:
  - title: A corner of a member
    covers: [Methods Analysis results]
    note: The case Lift has P = 90 kN, M2 = 12 kN·m and M3 = 300 kN·m, which all pull at the bottom left corner.
    files: &forces
      forces.csv: |
        Member,Station (m),Case,P (kN),M2 (kN·m),M3 (kN·m)
        G1,4,Lift,90,12,300
        G2,4,Lift,0,0,200
        G3,4,Lift,-400,0,400
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: member, file: forces.csv, member: G1, at: 4 m,
      cases: [unloaded, Lift], area: 15900 mm^2, section_modulus: 3220e3 mm^3, minor_section_modulus: 343e3 mm^3,
      cycles: 1e6}}
    expect:
      stress_range: 90e3 / 15900 + 300e6 / 3220e3 + 12e6 / 343e3

  - title: Three members at once
    covers: [Methods Analysis results]
    note: Besides that member, one has M3 = 200 kN·m alone, and the worst has P = −400 kN and M3 = 400 kN·m.
    files: *forces
    check: >-
      {kind: screening, detail: {category: C}, loading: {kind: member, file: forces.csv, cases: [unloaded, Lift],
      area: 15900 mm^2, section_modulus: 3220e3 mm^3, minor_section_modulus: 343e3 mm^3, cycles: 1e6}}
    given: {worst: 400e3 / 15900 + 400e6 / 3220e3}
    expect:
      stress_range: worst
      damage: 1e6 * worst^3 / 1440e9
      count_failing: "2"

  - title: The principal stress of a change
    covers: [Methods Analysis results]
    note: Between the two cases, the normal stress goes from 80 to 20 MPa and the shear from 45 to −60 MPa.
    files:
      shaft.csv: |
        Node,Case,Sxx (MPa),Syy (MPa),Sxy (MPa)
        1,Hoist,80,0,45
        1,Reverse,20,0,-60
    check: >-
      {kind: fatigue, detail: {category: A}, loading: {kind: node, file: shaft.csv, node: 1, stress: principal,
      cases: [Hoist, Reverse], cycles: 1e6}}
    expect:
      stress_range: 60 / 2 + ((60 / 2)^2 + 105^2)^0.5

  - title: A hot spot between nodes
    covers: [Methods Hot-spot stress]
    note: The stress is 120, 104, 96 and 92 MPa at 0, 6, 12 and 18 mm from the toe, and is wanted at 5 and 15 mm.
    files:
      edge.csv: |
        Node,X (mm),Case,Sxx (MPa)
        1,0,Lift,120
        2,6,Lift,104
        3,12,Lift,96
        4,18,Lift,92
    check: >-
      {kind: fatigue, detail: {curve: {gamma: 2e12, slope: 3, source: FAT 100}}, loading: {kind: hot-spot,
      file: edge.csv, toe: 1, direction: [1, 0, 0], rule: b-coarse, cases: [unloaded, Lift], cycles: 1e6}}
    expect:
      stress_range: 1.5 * (120 - 16 * 5 / 6) - 0.5 * (96 + 92) / 2
