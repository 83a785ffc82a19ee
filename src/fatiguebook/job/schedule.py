"""`schedules`: tables with one check a row. Each row becomes the keys that the job would have held."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from fatiguebook.inputs import fields
from fatiguebook.inputs.model import Reading
from fatiguebook.job import blank_schedule, schedule_columns
from fatiguebook.job.model import ScheduleInput
from fatiguebook.job.named_loadings import LOADING_KEYS
from fatiguebook.readers.grid.cells import letters
from fatiguebook.readers.structured import Node
from fatiguebook.readers.tables.body import Entry
from fatiguebook.readers.tables.table import MAX_TABLE_BYTES, Table, read_table
from fatiguebook.readers.tables.wanted import Choices
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.problems import InputError, Problem
from fatiguebook.standards.editions import kinds

DEFAULT_KIND = "fatigue"
#: A row's own notes are printed on its sheet, and may well speak of these.
_OF_ANY_NOTE = ("life", "period", "peak", "unit", "factor")


@dataclass(frozen=True)
class Schedule:
    checks: list[Node]
    file: DataFile


def read_schedule(schedule: ScheduleInput, defaults: Node | None, context: Reading) -> Schedule:
    """Raises `Unreadable` about the file as a whole, or `InputError` about its cells."""
    is_whole_by_default = {"detail", "loading"} <= set(schedule.defaults or ())
    choices = Choices(schedule.sheet, schedule.columns or {}, {}, schedule.decimal, labels=not is_whole_by_default)
    table = read_table(
        context.files.read(schedule.file, MAX_TABLE_BYTES),
        schedule.file,
        schedule_columns.named(choices.columns),
        choices,
        others=lambda heading: schedule_columns.for_heading(heading, schedule.ignore),
    )
    problems: list[Problem] = []
    checks = [_check(table, entry, defaults, problems) for entry in table.entries]
    if problems:
        raise InputError(problems)
    ids = tuple(" ".join(entry.values["id"].split()) for entry in table.entries)
    if notes := table.header.found("notes"):
        for entry in table.entries:
            where = f"{letters(notes.index)}{entry.row.line}"
            table.account.search(where, entry.row.cell(notes.index), unless=_OF_ANY_NOTE)
    own = tuple(remark for remark in table.file.remarks if remark.text not in blank_schedule.HELP)
    return Schedule(checks, table.file.model_copy(update={"checks": ids, "remarks": own}))


def _check(table: Table, entry: Entry, defaults: Node | None, problems: list[Problem]) -> Node:
    row = table.place.problem("", "", entry.row)
    check = _placed(defaults or Node(0, {}), row)
    assert isinstance(check.content, dict)
    check.content.setdefault("kind", Node(entry.row.line, DEFAULT_KIND, place=row))
    try:
        kind = fields.choose(entry.values.get("kind", check.content["kind"].content), kinds())
    except Unreadable:
        kind = DEFAULT_KIND  # the check itself reports this
    filled: set[tuple[str, ...]] = set()
    for key, value in entry.values.items():
        try:
            path = schedule_columns.path_of(key, kind)
            if any(other[: len(path)] == path[: len(other)] for other in filled):
                raise Unreadable("Another cell of this row gives the same thing.", "Fill in only one of them.")
        except Unreadable as error:
            problems.append(table.problem(entry, key, error.message, error.fix))
            continue
        filled.add(path)
        text = str(value).lower() if isinstance(value, bool) else value
        _put(check, path, Node(entry.row.line, text, place=table.problem(entry, key, "", "")), row)
    for loading in _loadings(check):
        if not {"kind", "use"} & loading.keys():
            loading["kind"] = Node(entry.row.line, "constant", place=row)
    return check


def _placed(node: Node, row: Problem) -> Node:
    """A copy whose sets of keys belong to the row, so that a missing key is reported there."""
    if not isinstance(node.content, dict):
        return node
    return replace(node, content={key: _placed(child, row) for key, child in node.content.items()}, place=row)


def _put(node: Node, path: tuple[str, ...], value: Node, row: Problem) -> None:
    assert isinstance(node.content, dict)
    key, *rest = path
    if not rest:
        node.content[key] = value
        return
    child = node.content.get(key)
    if child is None or not isinstance(child.content, dict):
        is_name = child and key in LOADING_KEYS and isinstance(child.content, str)
        child = node.content[key] = Node(value.line, {"use": child} if child and is_name else {}, place=row)
    _put(child, tuple(rest), value, row)


def _loadings(check: Node) -> Iterator[dict[str, Node]]:
    for key in LOADING_KEYS:
        if (loading := check.child(key)) and isinstance(loading.content, dict):
            yield loading.content
