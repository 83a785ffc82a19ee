"""Citations of this edition."""

from fatiguebook.record.citation import Citation
from fatiguebook.record.prose import say

NAME = "CAN3-S16.1-M84"
TITLE = "Steel structures for buildings (limit states design). Canadian Standards Association, 1984."

TABLE_6A = Citation(document=NAME, part=say("Table 6(A)"))
TABLE_6B = Citation(document=NAME, part=say("Table 6(B)"))
