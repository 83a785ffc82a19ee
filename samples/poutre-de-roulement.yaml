# A package in Canadian French, with US units beside the SI. The keys are English in every job; the text is your own.
# The project, the parties and the loads are invented for this sample, and its French is model-made.
format: 1
language: fr
units: us

firm:
  name: Génie-conseil Exemple

project:
  name: Agrandissement de l’atelier de laminage
  number: 26-207
  client: Aciérie Exemple
  location: Sorel-Tracy (Québec)

document:
  number: C-021
  title: Poutre de roulement PR-1, vérification à la fatigue
  revision: A
  date: 2026-12-01
  purpose: >-
    Montrer que les détails soudés et boulonnés de la poutre de roulement PR-1, une portée simple de 12 m sous un pont
    roulant à deux roues par sommier, satisfont aux exigences de fatigue de la norme CSA S16-14.
  history:
    - {revision: A, date: 2026-12-01, description: Émis pour vérification, by: Concepteur exemple}

standard: CSA S16-14
design_life: 50 years

assumptions:
  - Les charges de roue comprennent la majoration d’impact donnée par le fabricant du pont roulant.
not_checked:
  - Le rail, ses attaches et les contraintes locales sous les roues.
references:
  - Dessin S-310, révision A, élévation et détails de la poutre PR-1.
  - Fiche technique FT-7 du pont roulant, préliminaire.
open_items:
  - {id: S1, text: Les charges de roue sont préliminaires jusqu’à leur certification par le fabricant.}

checks:
  - id: F1
    kind: fatigue
    title: Pied du raidisseur à mi-portée
    detail: {type: transverse-stiffener, source: Dessin S-310}
    loading:
      kind: moving
      spans: [12 m]
      at: 6 m
      wheels: [210 kN, 210 kN]
      spacings: [3.6 m]
      section_modulus: 12400e3 mm^3
      duty:
        - {name: Pleine charge, factor: 1, passes: 600000}
        - {name: À vide, factor: 0.45, passes: 600000}
      source: Fiche technique FT-7

  - id: F2
    kind: fatigue
    title: Gousset de contreventement sur la semelle inférieure
    detail: {type: fillet-attachment, length: 200 mm, thickness: 1/2 in, radius: 75 mm, ground: true, source: Dessin S-310}
    loading:
      kind: constant
      moment_range: 690 kN·m
      section_modulus: 11900e3 mm^3
      cycles: {per_day: 96, days_per_year: 250, per_application: 1}
      source: Fiche technique FT-7

  - id: W1
    kind: web-slenderness
    title: Âme de la poutre
    height: 1200 mm
    thickness: 10 mm
    yield_strength: 350 MPa
    source: Dessin S-310

  - id: B1
    kind: bolt-fatigue
    title: Boulons de l’attache latérale au poteau
    grade: A325
    diameter: 7/8 in
    tension: 12.5 kip
    prying: 8.5 kN
    source: Note de calcul C-020
