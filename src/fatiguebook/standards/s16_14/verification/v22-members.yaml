title: Members and connections
standard: CSA S16-14
source: >-
  The published values are from the worked examples of N. M. Holtz's steel1-book, to CSA S16-14. The others are the formulas
  of Clauses 13, 14, 17 and 25.
note: The shapes' properties are this program's, which differ from the examples' in the third figure.
references:
  - document: N. M. Holtz, steel1-book
    title: worked examples of steel design, published on GitHub.
defaults: {origin: closed form, header: "standard: CSA S16-14"}
cases:
  - title: A column with a Class 4 web, by both methods (example AC20)
    origin: example
    covers: [S16-14 13.3]
    check: >-
      {kind: compression, yield_strength: 350 MPa, compression: 1400 kN, class_4_method: $method,
      effective_length: {x: 6 m, y: 3 m, torsion: 3 m}, section: W360x64}
    variants: [{method: area, _resistance: 1724}, {method: yield, _resistance: 1475}]
    expect: {compressive_resistance: [$_resistance, 0.5%]}

  - title: A welded column on each curve
    covers: [S16-14 13.3]
    check: >-
      {kind: compression, yield_strength: 350 MPa, compression: 2000 kN, effective_length: 9 m, flame_cut: $cut,
      section: {flanges: {width: 350 mm, thickness: 20 mm}, web: {height: 300 mm, thickness: 12 mm}}}
    given: {Fe: pi^2 * 200e3 * (2 * 20 * 350^3 + 300 * 12^3) / 12 / 17600 / 9000^2}
    variants: [{cut: false, _n: 1.34}, {cut: true, _n: 2.24}]
    expect: {elastic_stress: Fe, compressive_resistance: 0.9 * 17600 * 0.35 / (1 + (350 / Fe)^$_n)^(1 / $_n)}

  - title: A slenderness ratio on each side of 200
    covers: [S16-14 10.4.2.1]
    note: The least radius of gyration is 90.13 mm.
    check: >-
      {kind: compression, yield_strength: 350 MPa, compression: 100 kN, effective_length: $length m,
      section: {flanges: {width: 350 mm, thickness: 20 mm}, web: {height: 300 mm, thickness: 12 mm}}}
    variants: [{length: 18, _verdict: pass}, {length: 18.1, _verdict: fail}]
    expect: {verdict: $_verdict}

  - title: A beam-column in a braced frame (example BC40)
    origin: example
    covers: [S16-14 13.8]
    check: >-
      {kind: beam-column, section: W250x101, yield_strength: 345 MPa, compression: 1000 kN, moment: 240 kN·m,
      length: 5.5 m, frame: braced, end_moment_ratio: -0.8333}
    expect:
      section_ratio: [0.733, 0.5%]
      member_ratio: [0.788, 0.5%]
      buckling_ratio: [0.967, 0.5%]
      moment_ratio: [0.571, 0.5%]

  - title: Tension with bending
    covers: [S16-14 13.9]
    note: The W610x125 has an area of 15 900 mm².
    check: >-
      {kind: tension-bending, section: W610x125, yield_strength: 350 MPa, tensile_strength: 450 MPa, tension: 500 kN,
      effective_net_area: 14000 mm^2, moment: 400 kN·m, unbraced_length: 9 m, load_height: shear-centre}
    given:
      Mr: 0.9 * pi / 9000 * sqrt(200e3 * 39.3e6 * 77e3 * 1540e3 + (pi * 200e3 / 9000)^2 * 39.3e6 * 3440e9) / 1e6
    expect:
      section_ratio: 500 / (0.75 * 14000 * 0.45) + 400 / (0.9 * 3670 * 0.35)
      buckling_ratio: (400 - 500 * 3670 / 15900) / Mr

  - title: Bearing stiffeners at an end
    covers: [S16-14 14.4.2, S16-14 13.10]
    check: >-
      {kind: bearing-stiffener, yield_strength: 350 MPa, load: 1500 kN, position: end,
      section: {flanges: {width: 450 mm, thickness: 30 mm}, web: {height: 1500 mm, thickness: 10 mm}},
      stiffeners: {width: 180 mm, thickness: 18 mm, clip: 25 mm, weld: {size: 6 mm, electrode_strength: 490 MPa}}}
    given: {A: 2 * 180 * 18 + 12 * 10^2, Fe: pi^2 * 200e3 * 18 * 370^3 / 12 / A / 1125^2}
    expect:
      compressive_resistance: 0.9 * A * 0.35 / (1 + (350 / Fe)^1.34)^(1 / 1.34)
      bearing_resistance: 1.5 * 0.9 * 0.35 * 2 * 155 * 18
      weld_resistance: 4 * 1450 * 0.67^2 * 6 / sqrt(2) * 0.49

  - title: Intermediate stiffeners of a square panel
    covers: [S16-14 14.5]
    check: >-
      {kind: intermediate-stiffener, yield_strength: 350 MPa, shear: 900 kN, stiffener_spacing: 1500 mm,
      section: {flanges: {width: 450 mm, thickness: 30 mm}, web: {height: 1500 mm, thickness: 10 mm}},
      stiffeners: {width: 130 mm, thickness: 14 mm, sides: $sides}}
    given:
      share: 900e3 / (0.9 * 15000 * 180000 * 9.34 / 150^2)
      C: 1 - 310000 * 9.34 / (350 * 150^2)
    variants: [{sides: 2, _D: 1, _inertia: 14 * 270^3 / 12}, {sides: 1, _D: 2.4, _inertia: 14 * 130^3 / 3}]
    expect:
      required_area: 7500 * (1 - 1 / sqrt(2)) * C * $_D * share
      required_inertia: 30^4
      inertia: $_inertia
      shear_flow: 0.15 * 350^1.5 * share

  - title: A composite beam with its neutral axis in the slab
    covers: [S16-14 17.9.3, S16-14 17.7.2.2]
    check: >-
      {kind: composite-beam, yield_strength: 350 MPa, moment: 800 kN·m, span: 10 m,
      section: {flanges: {width: 190 mm, thickness: 14 mm}, web: {height: 430 mm, thickness: 9 mm}},
      slab: {width: 3 m, thickness: 130 mm, strength: 25 MPa}, studs: {diameter: 19 mm, height: 90 mm, count: 40}}
    given: {T: 0.9 * 9190 * 350, a: T / (0.8125 * 0.65 * 2500 * 25)}
    expect:
      moment_resistance: T * (229 + 130 - a / 2) / 1e6
      stud_resistance: 0.5 * 0.8 * pi * 19^2 / 4 * sqrt(25 * 23400) / 1e3

  - title: A base plate with a small moment
    covers: [S16-14 25.3.1]
    note: The load is 60 mm off centre. The W310x118 has flanges 307 mm wide.
    check: >-
      {kind: base-plate, section: W310x118, yield_strength: 300 MPa, compression: 1500 kN, moment: 90 kN·m,
      plate: {length: 500 mm, width: 450 mm, thickness: 30 mm}, concrete_strength: 25 MPa, support_area: 0.36 m^2}
    expect:
      bearing_resistance: 0.85 * 0.65 * 25 * 450 * 380 * sqrt(360 / 225) / 1e3
      required_thickness: (450 - 0.8 * 307) / 2 * sqrt(2 * 1500e3 / (450 * 380) / (0.9 * 300))

  - title: Anchor rods in shear and tension
    covers: [S16-14 25.3.2.1, S16-14 25.3.3.3, S16-14 25.3.4]
    check: "{kind: anchor-rod, diameter: 24 mm, count: 4, tensile_strength: 400 MPa, tension: 250 kN, shear: 120 kN}"
    given: {Tr: 0.67 * 0.85 * pi * 24^2 * 0.4, Vr: 0.7 * 0.6 * 0.67 * pi * 24^2 * 0.4}
    expect: {tensile_resistance: Tr, shear_resistance: Vr, interaction: (250 / Tr)^2 + (120 / Vr)^2}

  - title: Slip of six bolts (example C10)
    origin: example
    covers: [S16-14 13.12.2]
    check: "{kind: slip-critical, grade: A325M, diameter: 20 mm, count: 6, surface: A, installation: turn-of-nut, shear: 200 kN}"
    expect: {slip_resistance: [249, 0.3%]}

  - title: A partial groove weld in shear
    covers: [S16-14 13.13.2.1]
    check: >-
      {kind: groove-weld, penetration: partial, shear: 500 kN, length: 300 mm, thickness: 25 mm, throat: 10 mm,
      fusion_face: $face mm, yield_strength: 350 MPa, tensile_strength: 450 MPa, electrode_strength: 490 MPa}
    variants: [{face: 10, _least: 10 * 450}, {face: 14, _least: 10 * 490}]
    expect: {shear_resistance: 0.67^2 * 0.3 * $_least}

  - title: A partial groove weld with a fillet, in tension
    covers: [S16-14 13.13.3]
    check: >-
      {kind: groove-weld, penetration: partial, tension: 900 kN, length: 300 mm, thickness: 25 mm, throat: 10 mm,
      fillet: 8 mm, yield_strength: 350 MPa, tensile_strength: 450 MPa, electrode_strength: 490 MPa}
    expect: {tensile_resistance: 0.67 * 0.3 * sqrt((10 * 450)^2 + (8 / sqrt(2) * 490)^2)}
