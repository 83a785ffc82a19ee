"""Steps, and the comparisons that are written under them."""

import itertools
import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal

from fatiguebook.record.replay.numerals import (
    NUMERAL,
    Json,
    below,
    in_base_units,
    members,
    number,
    numerals,
    rounds_to,
    same,
)
from fatiguebook.record.replay.outcome import Replay
from fatiguebook.record.replay.units import unit_powers, unit_size

#: For each symbol, the quantities that a check gives it, in order.
Known = dict[str, list[Json]]

OPERATIONS: dict[str, Callable[..., float]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "power": math.pow,
    "minimum": min,
    "maximum": max,
    "root": math.sqrt,
    "log": math.log10,
    "ln": math.log,
    "sine": lambda degrees: math.sin(math.radians(degrees)) if degrees % 180 else 0.0,
    "cosine": lambda degrees: math.cos(math.radians(degrees)) if degrees % 180 != 90 else 0.0,
    "tangent": lambda degrees: math.tan(math.radians(degrees)) if degrees % 180 else 0.0,
    "negate": operator.neg,
    "absolute": abs,
    "exponential": math.exp,
    "below": below,
    "above": lambda first, second: below(second, first),
    "at most": lambda first, second: not below(second, first),
    "at least": lambda first, second: not below(first, second),
}
_RELATIONS = {"<": operator.lt, "≤": operator.le, "≥": operator.ge, ">": operator.gt}
# As in "$U$ = 0.953 ≤ 1.0" and "$f_sr$ = 80 MPa ≥ $F_srt$ = 69 MPa". A user's own dollar sign is written twice.
_NAMED = r"\$([^$]+)\$\xa0=\xa0"
_COMPARISON = re.compile(rf"{_NAMED}({NUMERAL})[^ ]* ([<≤≥>]) (?:{_NAMED})?({NUMERAL})(?![.,]?[0-9$/])")
#: The totals of tables that steps know by a symbol.
_NAMED_TOTALS = ("nN", "n_SR", "n_E", "W", "S_xx", "S_xy", "S_ee", "S_XX")


def evaluate(node: Json, row: Mapping[str, float]) -> float:
    """A formula is a tree of data, and is never run as code. `row` has a table's cells by their columns' symbols."""
    if node.get("operator") == "if":
        return evaluate(node["operands"][1 if evaluate(node["operands"][0], row) else 2], row)
    if node["node"] == "operation":
        return OPERATIONS[node["operator"]](*(evaluate(operand, row) for operand in node["operands"]))
    if node["node"] == "total":
        return math.fsum(map(number, node["terms"]))
    if node["node"] == "variable":
        return number(node["quantity"]) if node["quantity"]["printed"] else row[node["symbol"]]
    return number(node["quantity"]) / (number(node["denominator"]) if node["denominator"] else 1)


def blocks(check: Json, *kinds: str) -> list[Json]:
    return [block for block in check["blocks"] if block["block"] in kinds]


def known_values(check: Json, before: Json = None) -> Known:
    """In the whole check, or ahead of the block `before`."""
    named = [(item["symbol"], item["value"]) for item in check["inputs"] if isinstance(item["value"], dict)]
    for block in itertools.takewhile(lambda block: block is not before, blocks(check, "step", "finding", "table")):
        named += [(block["symbol"], block["result"])] if block["block"] == "step" else []
        named += [(value["symbol"], value["quantity"]) for value in block.get("values", ())]
        for column, cell in zip(block.get("columns", ()), block.get("total", ()), strict=False):
            named += [(name, cell) for name in (f"Σ{column.get('symbol')}", *_NAMED_TOTALS) if isinstance(cell, dict)]
    known: Known = {}
    for symbol, quantity in named:
        known.setdefault(symbol, []).append(quantity)
    return known


def replay_sources(found: Replay, where: str, node: Json, known: Known) -> None:
    """A symbol that the check gives or works out must be used with that value."""
    for variable in members(node, "symbol"):
        symbol, used = variable["symbol"], variable.get("quantity")
        if symbol and used and used["printed"] and symbol in known:
            in_base = in_base_units(used, variable.get("fixed", ""))
            agrees = (same(number(used), number(each)) or same(in_base, in_base_units(each)) for each in known[symbol])
            found.require(any(agrees), f"{where} takes {symbol} as {used['printed']}, which is not its value.")


def replay_step(found: Replay, where: str, step: Json, tables: list[Json]) -> None:
    found.counts["steps"] += 1
    result, worked = step["result"], step.get("worked")
    value, stated = evaluate(step["expression"], {}), worked or result
    found.require(
        same(value, number(stated)), f"{where} states {stated['printed']}, but its formula gives {value:.10g}."
    )
    found.require(same(in_base_units(result), in_base_units(stated)), f"{where} converts its result wrongly.")
    for total in members(step["expression"], "terms"):
        if total["symbol"] in ("D_i", "ΔN", "(Aa)_i", "X_i", "x", "y") and tables:
            found.counts["totals"] += 1
            agrees = (same(evaluate(total, {}), each) for each in _column_sums(tables, total["symbol"]))
            found.require(any(agrees), f"{where} has a sum of {total['symbol']} that its table does not give.")


def replay_links(found: Replay, check: Json, checks: Mapping[str, Json]) -> None:
    """An input that a formula gives must be that formula's value, and what it takes from a check must be that one's."""
    for item in (item for item in check["inputs"] if item.get("derivation")):
        found.counts["steps"] += 1
        where, derivation = f"{check['id']}, {item['derivation']['text']}", item["derivation"]
        value = evaluate(derivation["formula"], {}) * unit_size(unit_powers(derivation["unit"]))
        found.require(same(value, in_base_units(item["value"])), f"{where} does not give {item['value']['printed']}.")
        for variable in members(derivation["formula"], "origin"):
            if (origin := variable["origin"]) and origin["check"]:
                other = checks[origin["check"]]
                given = ({"utilization": other["summary"]["utilization"]} | other["values"])[origin["name"]]
                agrees = same(in_base_units(variable["quantity"]), in_base_units(given))
                found.require(agrees, f"{where} misquotes {origin['name']} of {origin['check']}.")


def _column_sums(tables: list[Json], symbol: str) -> Iterator[float]:
    """Of the last table that has the column. The life of a crack may be counted from any row on."""
    for table in reversed(tables):
        for index, column in enumerate(table["columns"]):
            if symbol in symbols_in(column["heading"])[:1]:
                cells = [number(row[index]) for row in table["rows"] if isinstance(row[index], dict)]
                yield from (math.fsum(cells[start:]) for start in range(len(cells) + 1 if symbol == "ΔN" else 1))
                return


def symbols_in(text: str) -> list[str]:
    return re.findall(r"\$([^$]+)\$", text)


def comparisons(block: Json) -> list[tuple[str, Decimal, str, str, Decimal]]:
    """Each has a symbol and its digits, the relation, and the other symbol (or "") and its digits."""
    stated = _COMPARISON.findall(block["explanation"].replace("$$", ""))
    return [(name, numerals(left)[0], sign, other, numerals(right)[0]) for name, left, sign, other, right in stated]


def replay_comparisons(found: Replay, where: str, block: Json, known: Known) -> None:
    for name, left, sign, other, right in comparisons(block):
        found.counts["comparisons"] += 1
        # Equal values may be printed to different digits.
        is_level = sign in "≤≥" and any(
            same(number(a), number(b)) for a in known.get(name, ()) for b in known.get(other, ())
        )
        found.require(_RELATIONS[sign](left, right) or is_level, f"{where} says that {left} {sign} {right}.")
        for symbol, digits in ((name, left), (other, right)):
            if symbol and symbol in known:
                # The zeros that end a whole number may be rounding.
                shown = digits.normalize() if digits.as_tuple().exponent == 0 else digits
                agrees = (rounds_to(read(each), shown) for each in known[symbol] for read in (number, in_base_units))
                found.require(any(agrees), f"{where} compares {symbol} as {digits}, which is not its value.")
