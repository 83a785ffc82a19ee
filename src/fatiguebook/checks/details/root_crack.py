"""What editions share about `cruciform`: welds that carry the load, and can crack from the root."""

from collections.abc import Iterator
from types import MappingProxyType

from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.checks.details.detail import Detail
from fatiguebook.inputs.doubts import Doubt
from fatiguebook.inputs.model import Fault
from fatiguebook.inputs.side_by_side import swapped
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import say

# English: for a refusal.
_OF_CATEGORY_C = "The root-crack reduction belongs to the standard's Category C."
# English: these are refusals.
CLASHES = MappingProxyType(
    {
        ("cruciform", "improvement"): "Treating a weld toe does nothing for a crack from the root.",
        ("curve", "cruciform"): _OF_CATEGORY_C,
        ("fit", "cruciform"): _OF_CATEGORY_C,
    }
)
#: In thicknesses of the plate, by our own judgement. A larger weld adds nothing.
_LARGEST_LEG = 2


def faults(detail: Detail, row: Row, welds: str, *, is_given: bool) -> Iterator[Fault]:
    """`welds` names those that the edition's reduction is for."""
    if row.cruciform and not is_given:
        message = "This key is missing: welds that carry the load can crack from the root."
        yield Fault(("cruciform",), message, detail._how_to_give("cruciform"))
    if is_given and not (row.cruciform if detail.type else row.category == "C"):
        fix = "Remove it, or give category: C, or type: transverse-fillet with load_carrying: true."
        yield Fault(("cruciform",), f"The reduction is for load-carrying {welds} in Category C.", fix)


def large_leg(leg: Amount, plate: Amount) -> Iterator[Doubt]:
    if leg.value > _LARGEST_LEG * plate.value:
        why = say("The weld is far larger than the plate that it joins is thick.")
        yield swapped(("weld_leg", leg), ("plate_thickness", plate), why)
