title: Tolerance factors of a design line
standard: CSA S157-17
source: The expected values are those of Table 10 of CSA S157-17, for 99% survival at 95% confidence.
note: A fit works its factor out from the non-central t distribution and does not use this table, so each checks the other.
defaults: {origin: table, header: "standard: CSA S157-17", covers: [S157-17 Table 10, Methods Regression]}
series: tolerance factors
