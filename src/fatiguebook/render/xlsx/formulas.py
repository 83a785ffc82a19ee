"""An expression tree as a spreadsheet formula."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fatiguebook.record.expression import Constant, Expression, Operation, Total, Variable
from fatiguebook.render.equations.layout import RELATIONS, Binding
from fatiguebook.render.xlsx.grid import Cell, Formula, call

#: A value agrees with the package's if its relative difference is no more than this.
TOLERANCE = "1E-9"
#: A spreadsheet has no infinity.
UNBOUNDED = 1e300

_SIGNS = {
    "add": ("+", Binding.SUM),
    "subtract": ("-", Binding.SUM),
    "multiply": ("*", Binding.PRODUCT),
    "divide": ("/", Binding.PRODUCT),
}
_FUNCTIONS = {
    "minimum": "MIN", "maximum": "MAX", "root": "SQRT", "absolute": "ABS", "log": "LOG10", "ln": "LN",
    "exponential": "EXP", "if": "IF",
}  # fmt: skip
_OF_AN_ANGLE = {"sine": "SIN", "cosine": "COS", "tangent": "TAN"}
#: What can leave only noise where the answer is nought.
CANCELLING = {"add", "subtract", "log", "ln", *_OF_AN_ANGLE}
# Excel's limits are 8192 characters and 64 functions within one another. An address is counted at its longest.
_LONGEST, _DEEPEST, _ADDRESS = 8000, 64, 44


class Term(NamedTuple):
    formula: Formula
    binding: Binding = Binding.ATOM

    def within(self, binding: Binding) -> Formula:
        return self.formula if self.binding >= binding else ("(", *self.formula, ")")


def finite(value: float) -> float:
    return math.copysign(UNBOUNDED, value) if math.isinf(value) else value


def number(value: float) -> Term:
    """A negative one is bracketed, because a spreadsheet reads -2^2 as 4."""
    digits = repr(float(finite(value))).upper().removesuffix(".0")
    return Term((f"({digits})" if digits.startswith("-") else digits,))


def scaled(term: Term, factor: float) -> Term:
    """The same in another unit."""
    if math.isclose(factor, 1, rel_tol=1e-14):
        return term
    inverse = float(f"{1 / factor:.15g}")
    sign, by = ("/", inverse) if factor < 1 and inverse.is_integer() else ("*", float(f"{factor:.15g}"))
    return Term((*term.within(Binding.PRODUCT), sign, *number(by).formula), Binding.PRODUCT)


@dataclass(frozen=True)
class Writer:
    """`leaf` gives the cell that a value comes from, or else the number. `is_level` compares the package's values."""

    leaf: Callable[[Variable | Constant | Total], Term]
    is_level: Callable[[Expression, Expression], bool] = lambda *_: False

    def term(self, node: Expression) -> Term:
        if not isinstance(node, Operation):
            return self.leaf(node)
        terms = [self.term(operand) for operand in node.operands]
        if node.operator in _SIGNS:
            sign, binding = _SIGNS[node.operator]
            return Term((*terms[0].within(binding), sign, *terms[1].within(Binding(binding + 1))), binding)
        if node.operator == "power":
            # Both are bracketed unless they are atoms, because a spreadsheet reads 2^3^2 from the left.
            return Term((*terms[0].within(Binding.ATOM), "^", *terms[1].within(Binding.ATOM)), Binding.POWER)
        if node.operator == "negate":
            return Term(("(-", *terms[0].within(Binding.ATOM), ")"))
        if node.operator in RELATIONS:
            return Term(comparison(terms[0], RELATIONS[node.operator], terms[1], self.is_level(*node.operands)))
        if node.operator in _OF_AN_ANGLE:
            return Term(call(_OF_AN_ANGLE[node.operator], call("RADIANS", terms[0].formula)))
        return Term(call(_FUNCTIONS[node.operator], *(term.formula for term in terms)))


def comparison(left: Term, sign: str, right: Term, is_level: bool) -> Formula:
    """Values that are level in the package stay so, whatever their last bits."""
    margin = ("-" if sign in "<≥" else "+", "1E-12*", *call("ABS", right.formula)) if is_level else ()
    return (*left.formula, {"≤": "<=", "≥": ">="}.get(sign, sign), *right.formula, *margin)


def choice(cases: Sequence[tuple[Formula, Term]], otherwise: Term) -> Term:
    for condition, term in reversed(cases):
        otherwise = Term(call("IF", condition, term.formula, otherwise.formula))
    return otherwise


def difference(live: Cell, package: Cell, *, cancels: bool) -> Formula:
    """Relative, unless the package's value is zero, or is only the noise that is left where a formula `cancels`."""
    assert isinstance(package.value, float)
    if abs(package.value) == UNBOUNDED:
        return call("IF", (*call("ABS", (live,)), ">=1E+250"), ("0",), ("1",))
    is_nothing = abs(package.value) <= 1e-6 * cancels
    return call("ABS", (live, "-", package) if is_nothing else (live, "/", package, "-1"))


def fits(formula: Formula) -> bool:
    """Whether Excel would open it."""
    depth = deepest = 0
    for character in "".join(part for part in formula if isinstance(part, str)):
        deepest = max(deepest, depth := depth + (character == "(") - (character == ")"))
    return deepest <= _DEEPEST and sum(len(p) if isinstance(p, str) else _ADDRESS for p in formula) <= _LONGEST
