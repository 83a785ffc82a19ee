"""Inputs that are formulas on other checks' values. They are written last, because a link may look to a later sheet."""

from collections.abc import Mapping

from fatiguebook.record.expression import Variable
from fatiguebook.record.units import size_in
from fatiguebook.render.xlsx import formulas
from fatiguebook.render.xlsx.sheet_values import SheetValue
from fatiguebook.render.xlsx.working import Working


def add_links(working: Working, sheets: Mapping[str, Working]) -> None:
    def linked(variable: Variable) -> SheetValue | None:
        if not (place := variable.origin) or not (other := sheets.get(place.check)):
            return None
        working.upstream[other] = None
        if place.name == "utilization" and place.name not in other.check.values:
            return other.utilization
        there = other.values.by_place.get((place.place, place.number, place.row), ())
        alike = [each for each in there if each.is_like(variable.quantity, variable.fixed)]
        # Two cells of one row may be equal. The link's symbol begins with that of its own.
        named = [each for each in alike if variable.symbol.startswith((f"{each.symbol}_", f"{each.symbol},"))]
        return max(named or alike, key=lambda each: len(each.symbol), default=None)

    for origin, derivation in working.derived:
        term = working.term(derivation.formula, linked=linked)
        working.set_formula(origin, formulas.scaled(term, size_in(derivation.unit, origin.quantity.unit)))
