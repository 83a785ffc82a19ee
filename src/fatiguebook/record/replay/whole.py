"""A whole record, check by check."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal

from fatiguebook.record.replay.numerals import (
    Json,
    fingerprint,
    in_base_units,
    last_place,
    members,
    number,
    prints_truly,
    same,
)
from fatiguebook.record.replay.outcome import Replay
from fatiguebook.record.replay.released import LEVEL_CYCLES, MINER, shape_of
from fatiguebook.record.replay.tables import replay_table
from fatiguebook.record.replay.verdicts import replay_package_verdict, replay_verdict
from fatiguebook.record.replay.working import (
    Known,
    blocks,
    known_values,
    replay_comparisons,
    replay_links,
    replay_sources,
    replay_step,
)

NOT_REPLAYED = (
    "Taken as stated: inputs, looked-up constants, rainflow counts, beam analysis, numerical integrals and searches, "
    "the levels within a band, plots, and numbers in sentences."
)


def replay(result_json: bytes | str) -> Replay:
    """Work a result's arithmetic again from the numbers that it stores. Nothing depends on the version it claims."""
    found = Replay()
    with _reading(found, "The record"):
        record = json.loads(result_json, object_pairs_hook=_once_each)
        found.require(record["format"] == 1, "The record is of a format that is not known here.")
        found.require(fingerprint(record) == record["fingerprint"], "The record does not match its fingerprint.")
        parts: dict[str, list[Json]] = {}
        for check in record["checks"]:
            parts.setdefault(check.get("part_of"), []).append(check)
        by_id = {check["id"]: check for check in record["checks"]}
        for check in record["checks"]:
            with _reading(found, check["id"]):
                replay_links(found, check, by_id)
                _replay_check(found, check)
                replay_verdict(found, check, parts.get(check["id"], []))
        replay_package_verdict(found, record)
    found.faults = list(dict.fromkeys(found.faults))
    return found


def _replay_check(found: Replay, check: Json) -> None:
    # A plugin, or the engineer's own calculation, gives its symbols and its tables whatever meaning it likes.
    is_ours = not check.get("plugin") and check["kind"] != "calculation"
    known = {} if check.get("plugin") else known_values(check)
    tables: list[Json] = []
    for block in blocks(check, "step", "finding", "table"):
        where = f"{check['id']}, {'table' if block['block'] == 'table' else 'step'} {block['number']}"
        with _reading(found, where):
            if block["block"] == "table":
                tables += [block] * is_ours
                replay_table(found, where, block, _values_at(check, block, known) if is_ours else None)
                replay_sources(found, where, block["columns"], known)
            else:
                replay_comparisons(found, where, block, known)
            if block["block"] == "step":
                replay_step(found, where, block, tables)
                replay_sources(found, where, block["expression"], known)
            _replay_digits(found, where, block | {"columns": None})
    replay_sources(found, f"{check['id']}, the summary", check["summary"], known)
    _replay_digits(found, check["id"], [check["inputs"], check["summary"]])
    if is_ours:
        _replay_miner_links(found, check, tables)
    if not check.get("plugin"):
        _replay_values(found, check)


def _values_at(check: Json, table: Json, known: Known) -> dict[str, float]:
    """Each symbol's last value ahead of the table, or else its first after it."""
    ahead = {symbol: number(values[-1]) for symbol, values in known_values(check, table).items()}
    # Each period of a remaining life lists its own repeats among the inputs. The table's formula says which it takes.
    used = (each for each in members(table["columns"], "quantity") if each.get("symbol") == "N_r")
    own = {each["symbol"]: number(each["quantity"]) for each in used if each["symbol"] in known}
    return {symbol: number(values[0]) for symbol, values in known.items()} | ahead | own


def _replay_miner_links(found: Replay, check: Json, tables: list[Json]) -> None:
    """Every damage sum has its Miner table, which takes the cycles that the table ahead of it works out."""
    shapes = [shape_of(table) for table in tables]
    miners = [at for at, shape in enumerate(shapes) if re.fullmatch(MINER, shape)]
    sums = sum(total["symbol"] == "D_i" for total in members(blocks(check, "step"), "terms"))
    found.require(sums == len(miners), f"{check['id']} has a damage sum without its Miner table.")
    for at in miners:
        rows = tables[at]["rows"]
        if at and re.search(rf"\|{LEVEL_CYCLES}$", shapes[at - 1]) and isinstance(rows[0][-6], dict):
            taken = (any(same(number(row[-1]), number(level[-5])) for level in rows) for row in tables[at - 1]["rows"])
            found.require(all(taken), f"{check['id']}, table {tables[at]['number']} lacks cycles that were counted.")


def _replay_values(found: Replay, check: Json) -> None:
    """The results that a check lists by name for other programs. A life of zero or without bound has no step."""
    working = [check["inputs"], check["summary"], blocks(check, "step", "finding", "table")]
    stated = [each for each in members(working, "printed") if each["printed"]]
    for name, value in check["values"].items():
        is_life = re.search("cycles_to_failure|_years|equivalent_range", name) and value["value"]
        if is_life or check["kind"] == "calculation" or re.search("(?<!gated_)damage|resistance|utilization", name):
            is_worked = any(same(read(value), read(each)) for each in stated for read in (number, in_base_units))
            found.require(is_worked, f"{check['id']} lists a value of {name} that its working does not give.")


def _replay_digits(found: Replay, where: str, node: Json) -> None:
    # The rows of a sum share a last place, and one may be rounded the other way so that they add up.
    groups = [total["terms"] for total in members(node, "terms")]
    groups += [column for table in members(node, "rows") for column in zip(*table["rows"], strict=False)]
    least: dict[int, float] = {}
    for group in ([cell for cell in group if isinstance(cell, dict)] for group in groups):
        places = (last_place(Decimal(cell["printed"]), cell["figures"]) for cell in group if cell["figures"])
        least |= dict.fromkeys(map(id, group), max(places, default=0))
    for each in members(node, "printed"):
        is_true = prints_truly(each, 1 if id(each) in least else 0.5, least.get(id(each), 0))
        found.require(is_true, f"{where} prints {each['printed']} for {each['value']}.")


def _once_each(pairs: list[tuple[str, Json]]) -> Json:
    if len(found := dict(pairs)) < len(pairs):
        raise ValueError("a member is given twice")
    return found


@contextmanager
def _reading(found: Replay, where: str) -> Iterator[None]:
    """What cannot be worked again does not hold."""
    try:
        yield
    except (ArithmeticError, AttributeError, LookupError, RuntimeError, StopIteration, TypeError, ValueError) as error:
        found.faults.append(f"{where} cannot be worked again ({type(error).__name__}: {error}).")
