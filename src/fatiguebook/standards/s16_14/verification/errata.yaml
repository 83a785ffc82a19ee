# By source: where, what is wrong or unclear, and what the program does. docs/verification.md is written from this.
CSA S16-14:
  - - Cl. 14.4.1
    - The limit on an unframed end reads 1100√Fy, which no web would reach.
    - Uses 1100/√Fy.
  - - Table 9
    - Most categories of transversely loaded groove-welded attachments are illegible.
    - Takes the same rows of CSA S157-17 Table 11, and raises an open item.
  - - Table 9, note
    - The cruciform factor has no upper limit.
    - Caps it at 1.0.
  - - Table 10
    - The constants are rounded, so the two slopes do not quite meet at the threshold.
    - Uses γ′ as printed, and slope 3 at the threshold itself.
  - - Annex L
    - The two columns for weld metal overlap from −30 °C to −40 °C.
    - Uses the colder, and raises an open item where they differ.
