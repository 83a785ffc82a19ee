"""A calculator for the expected values. It shares nothing with the formulas that it checks."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping

_OPERATORS: dict[type[ast.operator], Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_FUNCTIONS: dict[str, Callable[[float], float]] = {"sqrt": math.sqrt, "log": math.log10, "ln": math.log}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def evaluate(working: str, names: Mapping[str, float]) -> float:
    def value(node: ast.expr) -> float:
        match node:
            case ast.Constant(int() | float() as number):
                return float(number)
            case ast.Name(name):
                return math.pi if name == "pi" else names[name]
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, sign, right):
                return _OPERATORS[type(sign)](value(left), value(right))
            case ast.Call(ast.Name(name), [argument]):
                return _FUNCTIONS[name](value(argument))
        raise ValueError(f"not arithmetic: {working}")

    return value(ast.parse(working.replace("^", "**"), mode="eval").body)


def typeset(working: str) -> str:
    raised = re.sub(r"\^(\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), working)
    return raised.replace("pi", "π").replace("*", "×").replace("sqrt", "√").replace("-", "−")
