# By source: where, what is wrong or unclear, and what the program does. docs/verification.md is written from this.
Comeau and Kulak, 1979:
  - - Equation 3.14
    - It has 0.820 where the text has 0.815. Only 0.815 gives the constant of equation 3.15.
    - Its case uses 0.815.
  - - Equation 3.15
    - The exponents have lost their minus signs.
    - Its case reads N = 1.229e8 / (√a × S³).
  - - Equation 3.15
    - It neglects the final depth, which overstates the life.
    - Integrates to a stated final depth.
