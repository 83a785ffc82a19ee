title: Static strength, in closed form
standard: CSA S16-14
source: The expected values are the formulas of Clauses 11, 13 and 14 of CSA S16-14, and the limits of its Table D.1.
note: >-
  The W610x125 is 612 mm deep, with flanges of 229 × 19.6 mm and a web of 11.9 mm. In mm, its tabulated Zx is 3670e3, Zy 534e3,
  Iy 39.3e6, J 1540e3 and Cw 3440e9.
defaults: {origin: closed form, header: "standard: CSA S16-14"}
cases:
  - title: The class of a flange, on each side of its limits
    covers: [S16-14 11]
    note: At 400 MPa the limits of 145, 170 and 200 over √Fy allow widths of 290, 340 and 400 mm.
    check: >-
      {kind: section-class, yield_strength: 400 MPa,
      section: {flanges: {width: $width mm, thickness: 20 mm}, web: {height: 500 mm, thickness: 10 mm}}}
    variants: [{width: 290, _class: 1}, {width: 291, _class: 2}, {width: 341, _class: 3}, {width: 401, _class: 4}]
    expect: {section_class: $_class}

  - title: Bending of a Class 1 shape
    covers: [S16-14 13.5]
    check: "{kind: bending, section: W610x125, yield_strength: 350 MPa, moment: 1000 kN·m}"
    expect: {moment_resistance: 0.9 * 3670e3 * 350 / 1e6}

  - title: Bending of a Class 3 girder
    covers: [S16-14 13.5]
    check: >-
      {kind: bending, yield_strength: 350 MPa, moment: 1000 kN·m,
      section: {flanges: {width: 400 mm, thickness: 20 mm}, web: {height: 760 mm, thickness: 12 mm}}}
    expect: {moment_resistance: 0.9 * (400 * 800^3 - 388 * 760^3) / 12 / 400 * 350 / 1e6}

  - title: Inelastic and elastic lateral-torsional buckling
    covers: [S16-14 13.6]
    check: >-
      {kind: lateral-torsional-buckling, section: W610x125, yield_strength: 350 MPa, moment: 300 kN·m,
      unbraced_length: $metres m, load_height: shear-centre}
    given:
      Mp: 3670e3 * 350 / 1e6
      Mu4: pi / 4000 * sqrt(200e3 * 39.3e6 * 77e3 * 1540e3 + (pi * 200e3 / 4000)^2 * 39.3e6 * 3440e9) / 1e6
      Mu9: pi / 9000 * sqrt(200e3 * 39.3e6 * 77e3 * 1540e3 + (pi * 200e3 / 9000)^2 * 39.3e6 * 3440e9) / 1e6
    variants: [{metres: 4, _resistance: 1.15 * 0.9 * Mp * (1 - 0.28 * Mp / Mu4)}, {metres: 9, _resistance: 0.9 * Mu9}]
    expect: {moment_resistance: $_resistance}

  - title: Elastic buckling of a singly symmetric girder
    covers: [S16-14 13.6]
    note: >-
      This is the clause with its own approximate βx and Cw. Against finite elements they put the critical moment up to 13%
      low with the larger flange in compression, and up to 6% high with the smaller.
    check: >-
      {kind: lateral-torsional-buckling, yield_strength: 350 MPa, moment: 500 kN·m, unbraced_length: 18 m,
      load_height: shear-centre, section: {top_flange: {width: 400 mm, thickness: 25 mm},
      web: {height: 700 mm, thickness: 16 mm}, bottom_flange: {width: 250 mm, thickness: 20 mm}}}
    given:
      y: (10000 * 732.5 + 11200 * 370 + 5000 * 10) / 26200
      Ix: (400 * 25^3 + 16 * 700^3 + 250 * 20^3) / 12 + 10000 * (732.5 - y)^2 + 11200 * (370 - y)^2 + 5000 * (y - 10)^2
      Iyc: 25 * 400^3 / 12
      Iyt: 20 * 250^3 / 12
      Iy: Iyc + Iyt + 700 * 16^3 / 12
      J: (400 * 25^3 + 250 * 20^3 + 700 * 16^3) / 3
      Cw: Iyc * Iyt * 722.5^2 / Iy
      β: 0.9 * 722.5 * (2 * Iyc / Iy - 1) * (1 - (Iy / Ix)^2)
      P: pi^2 * 200e3 * Iy / 18000^2
    expect: {moment_resistance: 0.9 * P / 2 * (β + sqrt(β^2 + 4 * (77e3 * J / P + Cw / Iy))) / 1e6}

  - title: Biaxial bending
    covers: [S16-14 13.6]
    check: >-
      {kind: biaxial-bending, section: W610x125, yield_strength: 350 MPa, moment: 600 kN·m, lateral_moment: 30 kN·m,
      lateral_load_on: section}
    expect: {utilization: 600e6 / (0.9 * 3670e3 * 350) + 30e6 / (0.9 * 534e3 * 350)}

  - title: Shear in an unstiffened web
    covers: [S16-14 13.4.1.1]
    check: >-
      {kind: shear, yield_strength: 400 MPa, shear: 500 kN,
      section: {flanges: {width: 400 mm, thickness: 25 mm}, web: {height: $height mm, thickness: 10 mm}}}
    variants:
      - {height: 500, _stress: 0.66 * 400}
      - {height: 600, _stress: 670 * sqrt(400) / 60}
      - {height: 900, _stress: 961200 / 90^2}
    expect: {shear_resistance: 0.9 * $height * 10 * $_stress / 1e3}

  - title: A square panel with a tension field
    covers: [S16-14 13.4.1.1, S16-14 14.6]
    check: >-
      {kind: shear, yield_strength: 400 MPa, shear: 1800 kN, stiffener_spacing: 1200 mm, tension_field: true,
      moment: 4500 kN·m, moment_resistance: 5000 kN·m,
      section: {flanges: {width: 400 mm, thickness: 25 mm}, web: {height: 1200 mm, thickness: 10 mm}}}
    given:
      Fcre: 180000 * (5.34 + 4) / 120^2
      Vr: 0.9 * 1200 * 10 * (Fcre + (0.50 * 400 - 0.866 * Fcre) / sqrt(2)) / 1e3
    expect: {shear_resistance: Vr, utilization: 0.727 * 4500 / 5000 + 0.455 * 1800 / Vr}

  - title: The most slender web
    covers: [S16-14 14.3.1]
    check: >-
      {kind: shear, yield_strength: 400 MPa, shear: 1 kN,
      section: {flanges: {width: 400 mm, thickness: 25 mm}, web: {height: 2100 mm, thickness: 10 mm}}}
    expect: {utilization: 2100 / 10 / (83000 / 400)}

  - title: Yielding and crippling of a web
    covers: [S16-14 14.3.2]
    check: >-
      {kind: web-bearing, section: W610x125, yield_strength: 350 MPa, load: 400 kN, bearing_length: $length mm,
      position: $position}
    variants:
      - {position: interior, length: 100, _resistance: 0.80 * 11.9 * (100 + 10 * 19.6) * 350}
      - {position: interior, length: 300, _resistance: 1.45 * 0.80 * 11.9^2 * sqrt(350 * 200e3)}
      - {position: end, length: 50, _resistance: 0.75 * 11.9 * (50 + 4 * 19.6) * 350}
      - {position: end, length: 200, _resistance: 0.60 * 0.75 * 11.9^2 * sqrt(350 * 200e3)}
    expect: {bearing_resistance: $_resistance / 1e3}

  - title: An unframed end that needs stiffeners
    covers: [S16-14 14.4.1]
    check: >-
      {kind: web-bearing, yield_strength: 350 MPa, load: 100 kN, bearing_length: 100 mm, position: end,
      section: {flanges: {width: 300 mm, thickness: 20 mm}, web: {height: 900 mm, thickness: 12 mm}}}
    expect: {utilization: 900 / 12 / (1100 / sqrt(350))}

  - title: Yield and rupture of a tie
    covers: [S16-14 13.2]
    check: >-
      {kind: tension, tension: 500 kN, gross_area: 4000 mm^2, effective_net_area: $net mm^2, yield_strength: 350 MPa,
      tensile_strength: 450 MPa}
    variants: [{net: 4000, _resistance: 0.9 * 4000 * 350}, {net: 3000, _resistance: 0.75 * 3000 * 450}]
    expect: {tensile_resistance: $_resistance / 1e3}

  - title: Block shear
    covers: [S16-14 13.11]
    check: >-
      {kind: tension, tension: 500 kN, gross_area: 4000 mm^2, effective_net_area: 4000 mm^2, yield_strength: 350 MPa,
      tensile_strength: 450 MPa, block_shear: {tension_area: 1000 mm^2, shear_area: 3000 mm^2, efficiency: 0.6}}
    expect: {tensile_resistance: 0.75 * (0.6 * 1000 * 450 + 0.6 * 3000 * (350 + 450) / 2) / 1e3}

  - title: Bolts in shear and tension, with threads in the shear plane
    covers: [S16-14 13.12.1]
    check: >-
      {kind: bolts, grade: A325M, diameter: 20 mm, count: 4, shear: 280 kN, plate_thickness: 20 mm,
      tensile_strength: 450 MPa, tension: 400 kN, prying: 50 kN}
    given: {Vr: 0.70 * 0.60 * 0.8 * 4 * pi * 10^2 * 830 / 1e3, Tr: 0.75 * 0.8 * 4 * pi * 10^2 * 830 / 1e3}
    expect:
      bearing_resistance: 3 * 0.8 * 4 * 20 * 20 * 450 / 1e3
      shear_resistance: Vr
      utilization: (280 / Vr)^2 + ((400 + 50) / Tr)^2

  - title: Fillet welds along and across the force
    covers: [S16-14 13.13.2.2]
    check: >-
      {kind: fillet-weld, force: 250 kN, electrode_strength: 490 MPa, matching_electrode: true,
      welds: [{size: 8 mm, length: 100 mm, angle: 0}, {size: 8 mm, length: 100 mm, angle: 90}]}
    expect: {shear_resistance: 0.67 * 0.67 * 8 * 100 / sqrt(2) * 490 * (0.85 + 1.50) / 1e3}

  - title: Deflection of a simple span
    covers: [S16-14 Table D.1]
    check: >-
      {kind: deflection, span: 6 m, inertia: 200e6 mm^4, point_load: 80 kN, uniform_load: 10 kN/m,
      application: crane-vertical, crane_capacity: 225 kN}
    expect:
      deflection: (80e3 * 6000^3 / 48 + 5 * 10 * 6000^4 / 384) / (200e3 * 200e6)
      deflection_limit: 6000 / 800
