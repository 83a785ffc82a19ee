# By source: where, what is wrong or unclear, and what the program does. docs/verification.md is written from this.
CAN3-S16.1-M84:
  - - Table 6(A), note
    - It sets the allowable range to zero where the greatest stress is not tensile.
    - Makes no check where there is no tension.
  - - Table 6(B)
    - The general conditions are out of line with rows S6 and S7.
    - Takes both as built-up members.
  - - Example 12
    - Its table is damaged.
    - Parts the radii at 50, 150 and 600 mm, reads “S” as B and the last cell as E, and raises an open item.
