"""All that a plugin needs to add a kind of check. See docs/plugins.md."""

from pydantic import Field

from fatiguebook.checks.plugins.calculation import Calculation, Limit
from fatiguebook.checks.plugins.sheet import Worksheet
from fatiguebook.inputs.fields import (
    Area,
    Distance,
    Duration,
    Flag,
    Force,
    ForceRange,
    Length,
    Line,
    MomentRange,
    SectionModulus,
    Strength,
    Stress,
    StressRange,
    between,
    one_of,
)
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.model import Fault
from fatiguebook.record.blocks import Column, Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import maximum, minimum, square_root
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity

__all__ = [
    "Area",
    "Calculation",
    "Citation",
    "Column",
    "Distance",
    "Duration",
    "Fault",
    "Field",
    "Flag",
    "Force",
    "ForceRange",
    "Length",
    "Likely",
    "Limit",
    "Line",
    "MomentRange",
    "Quantity",
    "SectionModulus",
    "Strength",
    "Stress",
    "StressRange",
    "Symbol",
    "Worksheet",
    "between",
    "maximum",
    "minimum",
    "one_of",
    "say",
    "square_root",
]
