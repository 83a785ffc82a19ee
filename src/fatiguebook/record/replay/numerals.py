"""Numbers as the record stores and prints them."""

import hashlib
import json
import math
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from fatiguebook.record.replay.units import unit_powers, unit_size

Json = Any

#: A number in a sentence: "1 250 000", "−0,5", "1440 × 10⁹".
NUMERAL = r"−?[0-9]+(?:\xa0[0-9]{3})*(?:[.,][0-9]+)?(?:\xa0×\xa010[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"
_PLAIN = str.maketrans("−,⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-.-0123456789", "\xa0")


def number(quantity: Json) -> float:
    """A value of null is unbounded."""
    return math.inf if quantity["value"] is None else quantity["value"] + 0.0


def in_base_units(quantity: Json, unit: str = "") -> float:
    """`unit` is for a number that an empirical formula takes without its unit."""
    return number(quantity) * unit_size(unit_powers(unit or quantity["unit"]))


def same(first: float, second: float, noise: float = 0) -> bool:
    """Allows for the last bits of another machine's arithmetic."""
    return math.isclose(first, second, rel_tol=1e-9, abs_tol=noise)


def below(first: float, second: float) -> bool:
    """Float noise decides nothing: a sum of exactly 1.0 passes."""
    return first < second and not math.isclose(first, second, rel_tol=1e-12)


def numerals(text: str) -> list[Decimal]:
    return [Decimal(found.replace("×\xa010", "e").translate(_PLAIN)) for found in re.findall(NUMERAL, text)]


def last_place(digits: Decimal, figures: int | None) -> float:
    return 10.0 ** (digits.adjusted() - (figures or len(digits.as_tuple().digits)) + 1)


def rounds_to(value: float, digits: Decimal, figures: int | None = None, places: float = 0.5) -> bool:
    """Whether `digits` are within so many last `places` of `value`."""
    slack = places * last_place(digits, figures) + 1e-11 * abs(value)
    return math.isfinite(value) and abs(float(digits) - value) <= slack


def prints_truly(quantity: Json, places: float, least: float) -> bool:
    """A value below `least` may print as 0."""
    value, printed, figures = number(quantity), quantity["printed"], quantity["figures"]
    if value == math.inf or printed == "unbounded":
        return bool(value == math.inf and printed == "unbounded")
    if figures is None or printed == "0":
        return same(float(printed), value, least if figures else 0)
    digits = Decimal(printed)
    return len(digits.normalize().as_tuple().digits) <= figures and rounds_to(value, digits, figures, places)


def members(node: Json, key: str) -> Iterator[Json]:
    """Every object within `node` that has this `key`."""
    waiting = [node]
    while waiting:
        if isinstance(node := waiting.pop(), dict):
            if key in node:
                yield node
            waiting += reversed(node.values())
        elif isinstance(node, list):
            waiting += reversed(node)


def fingerprint(result: Json) -> str:
    """SHA-256 of the canonical form of a result's JSON, which holds every input as well as every outcome."""
    content = _canonical({key: value for key, value in result.items() if key not in ("fingerprint", "software")})
    return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _canonical(node: Json) -> Json:
    # Empty members are left out, so that a later release may add optional ones. Numbers keep ten figures, so that
    # machines whose last bits differ still agree.
    if isinstance(node, str):
        return node
    if isinstance(node, dict):
        return {key: _canonical(value) for key, value in node.items() if value or value == 0}
    if isinstance(node, list):
        return [_canonical(item) for item in node]
    if isinstance(node, (int, float)) and not isinstance(node, bool):
        return f"{node + 0.0:.9e}"
    return node
