title: Section properties
standard: CSA S16-14
source: The expected values are stored results of sectionproperties 3.10.2, a finite-element program.
note: >-
  Rolled shapes are tabulated to three figures and are built up here without fillets, hence 2%. J and Cw come from
  thin-walled theory. For a capped shape those two are lower bounds, Cw by up to 15%, and are not compared. Each value is
  read from the check's section, since a result lists only those that it uses.
references:
  - {document: sectionproperties 3.10.2, title: a Python package for the analysis of cross-sections.}
defaults: {origin: program, header: "standard: CSA S16-14", covers: [Methods Section properties]}
series: sections
