# A firm enters CSA S157-17 Table 12 once, in a file like this, and its jobs name the file.
# These are made-up round numbers. Replace them from your copy of the standard, then delete `illustrative`.
source: Round numbers for illustration, not Table 12
illustrative: true
categories:
  A: {gamma: 2e19, slope: 7, threshold: 70 MPa}
  B: {gamma: 1e15, slope: 5, threshold: 45 MPa}
  C: {gamma: 1e12, slope: 3.6, threshold: 30 MPa}
  D: {gamma: 2e11, slope: 3.5, threshold: 20 MPa}
  E: {gamma: 4e10, slope: 3.5, threshold: 12 MPa}
