# By source: where, what is wrong or unclear, and what the program does. docs/verification.md is written from this.
CSA S157-17:
  - - Cl. 22.3.2.2
    - The buckling factor has (1 − Fy)/Fy′, whose units do not agree.
    - Uses Fy/Fy′ + (λ/1.5)(1 − Fy/Fy′), at most 1.
  - - Cl. 23.2.1
    - The exponent of the resistance is printed as m.
    - Uses 1/m, as Cl. 23.2.2 requires.
  - - Table 11
    - It does not say how to take the stress ratio of a joint that is always in compression.
    - Takes it with its signs, as 1 or more, which is Category E.
  - - Table 12
    - It is missing from the copy.
    - Holds no constants. The engineer enters them.
