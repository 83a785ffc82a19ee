"""Formulas as trees. One tree gives the value, the symbolic line and the substituted line."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from fatiguebook.record import units
from fatiguebook.record.base import Record
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.working import OPERATIONS

Operator = Literal[
    "add", "subtract", "multiply", "divide", "power", "negate", "minimum", "maximum", "root", "absolute", "log", "ln",
    "exponential", "sine", "cosine", "tangent", "if", "below", "at most", "above", "at least",
]  # fmt: skip
Operand: TypeAlias = "Expression | int | float | Fraction"
Reading: TypeAlias = Callable[[Quantity], float]


class _Node(Record):
    def evaluate(self, read: Reading) -> float:
        raise NotImplementedError

    @property
    def value(self) -> float:
        return self.evaluate(lambda quantity: quantity.number)

    def __add__(self, other: Operand) -> "Expression":
        return _apply("add", self, other)

    def __radd__(self, other: Operand) -> "Expression":
        return _apply("add", other, self)

    def __sub__(self, other: Operand) -> "Expression":
        return _apply("subtract", self, other)

    def __rsub__(self, other: Operand) -> "Expression":
        return _apply("subtract", other, self)

    def __mul__(self, other: Operand) -> "Expression":
        return _apply("multiply", self, other)

    def __rmul__(self, other: Operand) -> "Expression":
        return _apply("multiply", other, self)

    def __truediv__(self, other: Operand) -> "Expression":
        return _apply("divide", self, other)

    def __rtruediv__(self, other: Operand) -> "Expression":
        return _apply("divide", other, self)

    def __pow__(self, other: Operand) -> "Expression":
        return _apply("power", self, other)


class Origin(Record):
    """Where a value comes from: an input, counted from 1, a step, or a row of a table, by its `number`.

    A value that is `stated` has no line of its own, as with π or an ordinate of an influence line. For a value of
    another check, `check` is that one's id and `name` its key in `values`.
    """

    place: Literal["input", "step", "table", "stated"]
    number: str = ""
    row: int | None = None
    check: str = ""
    name: str = ""


class Variable(_Node):
    """A symbol and the quantity that is substituted for it. "F_sr" has the subscript "sr"."""

    node: Literal["variable"] = "variable"
    symbol: str
    quantity: Quantity
    #: The unit that an empirical formula fixes for it. Its quantity is then a plain number.
    fixed: str = ""
    origin: Origin | None = None

    def evaluate(self, read: Reading) -> float:
        return read(self.quantity)

    def in_unit(self, unit: str) -> "Variable":
        """As a plain number of `unit`, for an empirical formula whose constants fix that unit."""
        number = units.converted(self.quantity, unit).model_copy(update={"unit": ""})
        return self.model_copy(update={"quantity": number, "fixed": unit})

    def coherent(self) -> "Variable":
        """For released plugins. A step now converts its own values."""
        return self.model_copy(update={"quantity": self.quantity.coherent()})

    def bare(self) -> "Variable":
        """For released plugins: `in_unit`, in the unit that it has."""
        return self.in_unit(self.quantity.unit)


class Constant(_Node):
    """A number that is part of the formula. With a denominator, it stays a fraction in print."""

    node: Literal["constant"] = "constant"
    quantity: Quantity
    denominator: Quantity | None = None

    def evaluate(self, read: Reading) -> float:
        return read(self.quantity) / (read(self.denominator) if self.denominator else 1)


class Total(_Node):
    """The sum of `symbol` over the rows of a table."""

    node: Literal["total"] = "total"
    symbol: str
    terms: tuple[Quantity, ...]

    def evaluate(self, read: Reading) -> float:
        return math.fsum(read(term) for term in self.terms)


class Operation(_Node):
    node: Literal["operation"] = "operation"
    operator: Operator
    operands: tuple["Expression", ...]

    def evaluate(self, read: Reading) -> float:
        if self.operator == "if":
            return self.operands[1 if self.operands[0].evaluate(read) else 2].evaluate(read)
        return OPERATIONS[self.operator](*(operand.evaluate(read) for operand in self.operands))


Expression: TypeAlias = Annotated[Variable | Constant | Total | Operation, Field(discriminator="node")]

UNBOUNDED = Constant(quantity=Quantity.computed(math.inf))


def lift(operand: "Operand | _Node") -> Expression:
    if isinstance(operand, Variable | Constant | Total | Operation):
        return operand
    if isinstance(operand, Fraction) and operand.denominator != 1:
        return Constant(quantity=Quantity.exact(operand.numerator), denominator=Quantity.exact(operand.denominator))
    assert not isinstance(operand, _Node)
    return Constant(quantity=Quantity.exact(float(operand)))


def _apply(name: Operator, *operands: "Operand | _Node") -> Expression:
    return Operation(operator=name, operands=tuple(lift(operand) for operand in operands))


def minimum(first: Operand, *others: Operand) -> Expression:
    return _apply("minimum", first, *others)


def maximum(first: Operand, *others: Operand) -> Expression:
    return _apply("maximum", first, *others)


def square_root(operand: Operand) -> Expression:
    return _apply("root", operand)


def log(operand: Operand) -> Expression:
    """To base ten, of a plain number."""
    return _apply("log", operand)


def ln(operand: Operand) -> Expression:
    return _apply("ln", operand)


def sine(degrees: Operand) -> Expression:
    return _apply("sine", degrees)


def total(symbol: str, terms: Sequence[Quantity]) -> Total:
    return Total(symbol=symbol, terms=tuple(terms))


def walk(expression: Expression) -> Iterator[Expression]:
    yield expression
    if isinstance(expression, Operation):
        for operand in expression.operands:
            yield from walk(operand)


def with_variables(expression: Expression, change: Callable[[Variable], Expression]) -> Expression:
    if isinstance(expression, Operation):
        operands = tuple(with_variables(each, change) for each in expression.operands)
        return expression.model_copy(update={"operands": operands})
    return change(expression) if isinstance(expression, Variable) else expression


def with_quantities(expression: Expression, change: Callable[[Quantity], Quantity]) -> Expression:
    """The same formula, with each of its values changed."""
    match expression:
        case Operation():
            return _apply(expression.operator, *(with_quantities(each, change) for each in expression.operands))
        case Total():
            return total(expression.symbol, [change(term) for term in expression.terms])
        case _:
            changed = change(expression.quantity)
            return expression if changed is expression.quantity else expression.model_copy(update={"quantity": changed})
