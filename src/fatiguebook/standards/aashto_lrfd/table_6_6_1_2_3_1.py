"""Table 6.6.1.2.3-1, as far as two transcriptions of it agree."""

from fatiguebook.checks.catalogue.rows import Catalogue, Row, always
from fatiguebook.checks.catalogue.types import NoCategory
from fatiguebook.standards.aashto_lrfd.art_6_6_1_2_fatigue import STUD
from fatiguebook.standards.aashto_lrfd.citations import lrfd

CATALOGUE = Catalogue(
    lrfd("Table 6.6.1.2.3-1"),
    {
        "transverse-stiffener": always(Row("C′", "condition 4.1")),
        "stud": always(Row("C", "condition 9.1")),
        "stud-shear": always(Row(STUD, "condition 9.2", note="Shear on a stud has a curve of its own.")),
    },
    units="us",
    unknown=NoCategory(
        "The program does not hold the row of Table 6.6.1.2.3-1 for this type, and borrows none from another code.",
        "Give category, from your copy of the table, in place of type and its geometry.",
    ),
)
