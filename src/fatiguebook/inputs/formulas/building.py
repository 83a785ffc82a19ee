"""From a formula's text to an expression whose dimensions agree and whose value is a real number."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from fatiguebook.inputs.formulas.grammar import FormulaError, parse
from fatiguebook.inputs.formulas.spelling import UNITS, read_measure
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.dimensions import DimensionError, measure
from fatiguebook.record.expression import Constant, Expression, Operation, Operator, Variable, lift, total
from fatiguebook.record.problems import suggest
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.replay.working import OPERATIONS
from fatiguebook.record.units import size_in

MAX_EXPONENT = 100
WHOLE_COLUMN = "is a whole column."
LARGEST, SMALLEST = 1e90, 1e-90

_OF_ONE: dict[str, Operator] = {
    "sqrt": "root", "abs": "absolute", "ln": "ln", "log10": "log", "exp": "exponential", "sin": "sine", "cos": "cosine",
    "tan": "tangent",
}  # fmt: skip
_OF_SEVERAL: dict[str, Operator] = {"min": "minimum", "max": "maximum", "sum": "add"}
_RELATIONS: dict[str, Operator] = {
    "<": "below", "<=": "at most", "≤": "at most", ">": "above", ">=": "at least", "≥": "at least",
}  # fmt: skip
FUNCTIONS = (*_OF_ONE, *_OF_SEVERAL, "if")
PI_NAMES = ("pi", "π")
_PI = Variable(symbol="π", quantity=Quantity.computed(math.pi))
_UNIT_FIX = "Check the units. An empirical formula takes a plain number, as in F_y/(1 MPa). An angle has deg or rad."


class Column(NamedTuple):
    """A name that stands for one value in each row of a table."""

    symbol: str
    cells: Sequence[Variable]
    labels: Sequence[str] = ()


class Names(ABC):
    """What a formula's names mean. Each method raises `Unreadable` for one that means nothing."""

    own: Collection[str] = ()

    @abstractmethod
    def named(self, name: str) -> Variable | Column: ...

    @abstractmethod
    def linked(self, check_id: str, name: str) -> Variable | Column: ...

    def column(self, name: str) -> Variable | Column:
        """Where a whole column is wanted, even within a row of its table."""
        return self.named(name)


class _Built(NamedTuple):
    """`value` is in base units. It is None in the branch of an `if` that is not taken."""

    expression: Expression
    value: float | None


def build(text: str, names: Names) -> Expression:
    return _Builder(text, names).build(parse(text), True).expression


def split_link(text: str) -> tuple[str, str]:
    check_id, _, name = text.rpartition(".")
    return " ".join(check_id.removeprefix("[").removesuffix("]").split()), name


class _Builder:
    def __init__(self, text: str, names: Names) -> None:
        self.text, self.names = text, names

    def build(self, node: Any, is_live: bool) -> _Built:
        try:
            return self._build(node, is_live)
        except FormulaError:
            raise
        except (Unreadable, DimensionError) as error:
            said = (error.message, error.fix) if isinstance(error, Unreadable) else (str(error), _UNIT_FIX)
            raise FormulaError(self.text, node.meta.start_pos, node.meta.end_pos, *said) from None

    def _build(self, node: Any, is_live: bool) -> _Built:
        first, *others = node.children
        match node.data:
            case "group":
                return self.build(first, is_live)
            case "measure":
                return _leaf(Constant(quantity=self._measure(node)), is_live)
            case "name" | "link":
                if isinstance(found := self._meaning(node), Column):
                    fix = (
                        f"Give one row, as in {first}[1], or its sum, min or max. "
                        "In a list, use columns of one length, whose rows are in one order."
                    )
                    raise Unreadable(f"{first} {WHOLE_COLUMN}", fix)
                return _leaf(found, is_live)
            case "call":
                return self._call(str(first), others, is_live)
            case "comparison":
                raise Unreadable("A comparison stands only first in an if.", "Write if(a < b, x, y).")
            case "raised":
                return _applied(
                    "power", [self.build(first, is_live), _leaf(lift("²³⁴⁵⁶".index(others[0]) + 2), is_live)]
                )
            case "power" if first.data == "measure" and first.children[1:]:
                typed = self.text[first.meta.start_pos : first.meta.end_pos]
                raise Unreadable("This power may be the unit's or the value's.", f"For the value's, write ({typed})^….")
            case _:
                return _applied(node.data, [self.build(child, is_live) for child in node.children])

    def _meaning(self, node: Any, *, whole: bool = False) -> Variable | Column:
        typed, _, row = str(node.children[0]).removesuffix("]").rpartition("[")
        typed, row = (typed, row) if node.children[0].endswith("]") else (str(node.children[0]), "")
        if typed in PI_NAMES:
            return _PI
        own = self.names.column if whole or row else self.names.named
        found = self.names.linked(*split_link(typed)) if node.data == "link" else own(typed)
        if not row:
            return found
        if not isinstance(found, Column) or not 0 < int(row) <= len(found.cells):
            raise Unreadable(f"{typed} has no row {row}.", "Rows of a table are counted from 1.")
        return found.cells[int(row) - 1]

    def _measure(self, node: Any) -> Quantity:
        number, unit = node.children[0], "".join(node.children[1:])
        first, *later = re.findall("[A-Za-z°%]+", unit) or [""]
        if first in self.names.own and (first not in UNITS or first in ("h", "t", "s")):
            other = f", or use another name for {first} if it is the unit" * (first in UNITS)
            raise Unreadable(f"{first} stands where a unit would.", f"Write {number}*{first} to multiply{other}.")
        if clash := next((name for name in later if name in self.names.own), None):
            cut = next(each.start() for each in re.finditer(f"[/·⋅*√]{clash}", unit))
            apart, joint = f"({number} {unit[:cut]})", unit[cut]
            fix = f"Write {apart}{unit[cut:]} for the value, or {apart}{joint}(1 {unit[cut + 1 :]}) for the unit."
            raise Unreadable(f"{clash} is both a unit and the name of a value.", fix)
        return read_measure(f"{number} {unit}".strip())

    def _call(self, name: str, arguments: list[Any], is_live: bool) -> _Built:
        if name == "if":
            return self._choice(arguments, is_live)
        if name in _OF_ONE and len(arguments) == 1:
            return _applied(_OF_ONE[name], [self.build(arguments[0], is_live)])
        if name in _OF_ONE:
            raise Unreadable(f"{name} takes one value.", "Write numbers with a decimal point, and with no commas.")
        if name not in _OF_SEVERAL:
            fix = f"Write {name}*(…) to multiply." if name in self.names.own else suggest(name, FUNCTIONS)
            raise Unreadable(f"There is no function {name}.", "Write ln or log10." if name == "log" else fix)
        is_one_name = not arguments[1:] and arguments[0].data in ("name", "link")
        column = self._meaning(arguments[0], whole=True) if is_one_name else None
        if isinstance(column, Column) and name == "sum":
            return _leaf(total(column.symbol, [cell.quantity for cell in column.cells]), is_live)
        if isinstance(column, Column):
            return _applied(_OF_SEVERAL[name], [_leaf(cell, is_live) for cell in column.cells])
        if name == "sum" or not arguments[1:]:
            raise Unreadable(
                f"{name} takes a table's column{'' if name == 'sum' else ', or several values'}.",
                "Give a column's name alone. For a formula on each row, add a column that has it.",
            )
        self._refuse_commas_in_numbers(arguments)
        return _applied(_OF_SEVERAL[name], [self.build(each, is_live) for each in arguments])

    def _refuse_commas_in_numbers(self, arguments: list[Any]) -> None:
        """Two values would be left if the comma of max(k, 1,5) were a decimal one. A bare 1,2,3 is a list."""
        start, end = arguments[0].meta.start_pos, arguments[-1].meta.end_pos
        if not arguments[2:] or re.fullmatch(r"[1-9][0-9]*(,[1-9][0-9]*)*", self.text[start:end]):
            return
        commas = {each.meta.end_pos for each in arguments}
        for found in re.finditer(r"(?<![\w.])([0-9]+)(?=(,[0-9]+))", self.text):
            if found.end() in commas:
                fix = "Write numbers with a decimal point and no commas. Between two values, put a space after it."
                raise FormulaError(self.text, found.start(), found.end(2), "This comma may be part of a number.", fix)

    def _choice(self, arguments: list[Any], is_live: bool) -> _Built:
        if len(arguments) != 3 or arguments[0].data != "comparison":
            raise Unreadable("An if takes a comparison and two values.", "Write if(a < b, x, y).")
        left, relation, right = arguments[0].children
        test = _applied(_RELATIONS[relation], [self.build(left, is_live), self.build(right, is_live)])
        yes, no = (
            self.build(arguments[1], is_live and bool(test.value)),
            self.build(arguments[2], is_live and not test.value),
        )
        return _Built(_operation("if", [test, yes, no]), (yes if test.value else no).value)


def _leaf(expression: Expression, is_live: bool) -> _Built:
    value = expression.evaluate(lambda quantity: quantity.number * size_in(quantity.unit, ""))
    return _Built(expression, _within_limits(value) if is_live else None)


def _operation(operator: Operator, operands: Sequence[_Built]) -> Expression:
    expression = Operation(operator=operator, operands=tuple(each.expression for each in operands))
    try:
        measure(expression)
    except DimensionError:
        raise
    except (ArithmeticError, ValueError):
        raise Unreadable("The exponent has no value.", "Check it.") from None
    return expression


def _applied(operator: Operator, operands: Sequence[_Built]) -> _Built:
    if operator in ("minimum", "maximum") and not operands[1:]:
        return operands[0]
    values = [each.value for each in operands if each.value is not None]
    if operator == "power" and values[1:] and abs(values[1]) > MAX_EXPONENT:
        raise Unreadable(f"The power is beyond the limit of {MAX_EXPONENT}.", "Check the formula.")
    expression = _operation(operator, operands)
    if len(values) < len(operands):
        return _Built(expression, None)
    if why := _why_undefined(operator, values[0], values[-1]):
        raise Unreadable(why, "Check the values, or guard this part with if(a > b, x, y).")
    try:
        value = float(OPERATIONS[operator](*values))
    except OverflowError:
        value = math.inf
    # What is left where equal values cancel is noise, and nothing may be divided by it.
    cancels = operator in ("add", "subtract") and abs(value) < 1e-12 * abs(values[0])
    is_right_angle = operator in ("sine", "cosine", "tangent") and abs(value) < 1e-15 and abs(values[0]) > 1
    return _Built(expression, 0.0 if cancels or is_right_angle else _within_limits(value))


def _why_undefined(operator: Operator, first: float, last: float) -> str:
    if (operator == "divide" and not last) or (operator == "power" and not first and last < 0):
        return "This divides by zero."
    if first < 0 and (operator == "root" or (operator == "power" and not last.is_integer())):
        return "This takes a root of a negative number."
    if operator in ("log", "ln") and first <= 0:
        return "This takes the logarithm of zero or of a negative number."
    return "The tangent of a right angle has no value." * (operator == "tangent" and order(abs(first) % 180, 90) == 0)


def _within_limits(value: float) -> float:
    if abs(value) > LARGEST or 0 < abs(value) < SMALLEST:
        raise Unreadable(
            f"This is too {'large' if abs(value) > 1 else 'small'} to be a real value.", "Check the powers."
        )
    return value
