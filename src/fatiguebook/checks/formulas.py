"""Small words for writing a clause."""

import math
from collections.abc import Iterable
from functools import reduce
from operator import add

from fatiguebook.record.expression import Constant, Expression, Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity, order

PI = Variable(symbol="π", quantity=Quantity.computed(math.pi))
#: Relations for `contrast`, where a limit itself is on the lower side.
AT_MOST = ("≤", "≤", ">")
#: The same, where it is on the upper side.
AT_LEAST = ("<", "≥", "≥")


def constant(numeral: str, unit: str = "") -> Constant:
    """A coefficient with the digits that the standard prints."""
    return Constant(quantity=Quantity.exact(numeral, unit))


def added(terms: Iterable[Expression]) -> Expression:
    """With no zero in front, which `sum` would print."""
    return reduce(add, terms)


def exceeds(value: Expression, limit: Expression) -> bool:
    return order(value.value, limit.value) > 0


def because(side: Prose, outcome: str) -> Prose:
    return say("{side}, so {outcome}.", side=side, outcome=say(outcome))
