"""Equations, plots and drawings in words, for a screen reader. An equation's words come from its expression tree.

Whatever groups terms in print has a spoken start and end, so that the words can be taken in only one way.
"""

import re
from dataclasses import dataclass
from functools import reduce

from fatiguebook.record.blocks import Finding, Step
from fatiguebook.record.drawing import Drawing
from fatiguebook.record.expression import Constant, Expression, Operation, Total, Variable
from fatiguebook.record.language import separator
from fatiguebook.record.plot import Axis, Plot
from fatiguebook.record.prose import say, worded
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.us_units import in_us
from fatiguebook.render.equations import spoken_terms as terms
from fatiguebook.render.equations.layout import Binding, is_result

_MOST_LABELS = 20


@dataclass(frozen=True)
class _Said:
    words: str
    binding: Binding = Binding.ATOM


def step_words(step: Step | Finding) -> str:
    """All that the step's line prints: the formula, the values where they add something, and the result."""
    if isinstance(step, Finding):
        return "; ".join(_equal(terms.symbol(value.symbol), _with_us(value.quantity)) for value in step.values)
    expression = step.expression
    sides = [
        expression_words(expression, substituted=False),
        *([] if is_result(expression) else [expression_words(expression, substituted=True)]),
        *([terms.quantity(step.worked)] if step.worked else []),
        _with_us(step.result),
    ]
    first, *others = dict.fromkeys(sides)
    words = _equal(terms.symbol(step.symbol), first)
    for side in others:
        words = worded(say("{left}; which equals {right}", left=words, right=side))
    return _tidy(words)


def expression_words(expression: Expression, *, substituted: bool) -> str:
    return _tidy(_Speaker(substituted).say(expression, alone=True).words)


def _tidy(words: str) -> str:
    """A group ends with a pause, which need not be doubled."""
    return re.sub(r",+(?=[,;]|$)", "", str(words))


def _equal(left: str, right: str) -> str:
    return worded(say("{left} equals {right}", left=left, right=right))


def _with_us(quantity: Quantity) -> str:
    words, other = terms.quantity(quantity), in_us(quantity)
    return worded(say("{value}, that is {other}", value=words, other=terms.quantity(other))) if other else words


@dataclass(frozen=True)
class _Speaker:
    substituted: bool

    def say(self, node: Expression, *, alone: bool = False) -> _Said:
        """A node is `alone` where nothing beside it could be heard as part of a denominator."""
        match node:
            case Variable():
                return _value(node.quantity) if self.substituted else _Said(terms.symbol(node.symbol))
            case Constant():
                top = _value(node.quantity)
                return _fraction(top, _value(node.denominator), alone) if node.denominator else top
            case Total():
                if self.substituted:
                    return reduce(_sum, map(_value, node.terms)) if node.terms else _Said("0")
                return _Said(worded(say("the sum of {terms}", terms=terms.symbol(node.symbol))), Binding.SUM)
            case Operation():
                return self.operation(node, alone)

    def operation(self, node: Operation, alone: bool) -> _Said:
        tight = node.operator in ("multiply", "divide", "power")
        first, *rest = (self.say(operand, alone=not tight) for operand in node.operands)
        match node.operator:
            case "add":
                return _sum(first, rest[0])
            case "subtract":
                right = _at_least(rest[0], Binding.PRODUCT)
                return _Said(worded(say("{left} minus {right}", left=first.words, right=right)), Binding.SUM)
            case "multiply":
                left, right = (_at_least(said, Binding.PRODUCT) for said in (first, rest[0]))
                return _Said(worded(say("{left} times {right}", left=left, right=right)), Binding.PRODUCT)
            case "divide":
                return _fraction(first, rest[0], alone)
            case "power":
                base = _at_least(first, Binding.ATOM)
                if rest[0].binding == Binding.ATOM:
                    return _Said(terms.power(base, rest[0].words) + ",", Binding.POWER)
                exponent = self.say(node.operands[1], alone=True).words
                words = worded(say("{base} to the power {exponent}, end of power,", base=base, exponent=exponent))
                return _Said(words, Binding.POWER)
            case "root":
                return _Said(worded(say("the square root of {value}, end of root,", value=first.words)), Binding.POWER)
            case "minimum" | "maximum":
                *others, last = (said.words for said in (first, *rest))
                choice = {
                    "minimum": "the least of {others}, and {last}, end of list,",
                    "maximum": "the greatest of {others}, and {last}, end of list,",
                }
                words = worded(say(choice[node.operator], others=separator().join(others), last=last))
                return _Said(words, Binding.POWER) if others else first
            case "below" | "at most" | "above" | "at least":
                relation = {
                    "below": "{left} is less than {right}",
                    "at most": "{left} is at most {right}",
                    "above": "{left} is greater than {right}",
                    "at least": "{left} is at least {right}",
                }
                return _Said(worded(say(relation[node.operator], left=first.words, right=rest[0].words)), Binding.SUM)
            case "if":
                text = "if {test}, then {one}, otherwise {other}, end of choice,"
                return _Said(worded(say(text, test=first.words, one=rest[0].words, other=rest[1].words)), Binding.POWER)
            case _:
                function = {
                    "negate": "the negative of {value}",
                    "absolute": "the absolute value of {value}",
                    "exponential": "the exponential of {value}",
                    "cosine": "the cosine of {value}",
                    "tangent": "the tangent of {value}",
                    "log": "the base 10 logarithm of {value}",
                    "ln": "the natural logarithm of {value}",
                    "sine": "the sine of {value}",
                }
                value = _at_least(first, Binding.ATOM)
                return _Said(worded(say(function[node.operator], value=value)) + ",", Binding.POWER)


def _value(quantity: Quantity) -> _Said:
    if quantity.unit == CYCLES:
        quantity = quantity.model_copy(update={"unit": ""})
    bare = not quantity.unit and "e" not in quantity.printed and not quantity.printed.startswith("-")
    return _Said(terms.quantity(quantity), Binding.ATOM if bare else Binding.PRODUCT)


def _at_least(said: _Said, binding: Binding) -> str:
    return (
        said.words
        if said.binding >= binding
        else worded(say("open bracket, {terms}, close bracket,", terms=said.words))
    )


def _sum(left: _Said, right: _Said) -> _Said:
    return _Said(worded(say("{left} plus {right}", left=left.words, right=right.words)), Binding.SUM)


def _fraction(top: _Said, bottom: _Said, alone: bool) -> _Said:
    if alone and top.binding == bottom.binding == Binding.ATOM:
        return _Said(worded(say("{top} over {bottom}", top=top.words, bottom=bottom.words)) + ",", Binding.FRACTION)
    words = worded(say("the fraction {top}, over {bottom}, end of fraction,", top=top.words, bottom=bottom.words))
    return _Said(words, Binding.FRACTION)


def plot_words(plot: Plot) -> str:
    """What is plotted, over what range. The values that matter are in the steps, and the caption follows."""
    sentences = [
        worded(say("Plot of {y} against {x}.", y=plot.y.label, x=plot.x.label)),
        *map(_range, (plot.x, plot.y)),
    ]
    if shown := _labels([series.label for series in plot.series]):
        sentences.append(worded(say("It shows: {labels}.", labels=shown)))
    if tagged := _labels([tag for series in plot.series for tag in series.tags]):
        sentences.append(worded(say("Its labels are: {labels}.", labels=tagged)))
    return " ".join(sentences)


def drawing_words(drawing: Drawing) -> str:
    words = worded(say("Drawing, figure {number}.", number=drawing.number))
    labels = _labels([item.label for item in drawing.items])
    return " ".join([words, worded(say("Its labels are: {labels}.", labels=labels))]) if labels else words


def _range(axis: Axis) -> str:
    low, high = (terms.quantity(Quantity.exact(float(f"{end:.3g}"))) for end in (axis.low, axis.high))
    scales = {
        "log": "{label} runs from {low} to {high}, on a logarithmic scale.",
        "linear": "{label} runs from {low} to {high}.",
    }
    return worded(say(scales[axis.scale], label=axis.label, low=low, high=high))


def _labels(labels: list[str]) -> str:
    distinct = list(dict.fromkeys(filter(None, map(worded, labels))))
    words, more = "; ".join(distinct[:_MOST_LABELS]), len(distinct) - _MOST_LABELS
    return " ".join([words, worded(say("and {count} more", count=more))]) if more > 0 else words
