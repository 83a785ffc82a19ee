"""Any file of results, known by its content, and several files as the steps of one analysis."""

import hashlib
import io
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fatiguebook.readers.analysis import abaqus, ansys, calculix, opensees, staad, vtk
from fatiguebook.readers.analysis.library import MAX_RESULT_BYTES
from fatiguebook.readers.analysis.results import Choices, Results, State, WrongResults, bad_line
from fatiguebook.readers.analysis.table_rows import find_headings
from fatiguebook.readers.analysis.tables import NoTable, read_table
from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.formats.compressed import unpack
from fatiguebook.readers.formats.detection import grids, is_workbook, packed
from fatiguebook.readers.grid.cells import Place
from fatiguebook.readers.text import candidate_encodings, decode
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.problems import InputError

_HEAD = 4_000
_TITLE_ROWS = 60
#: Words that only one program's listing has, and its reader.
_LISTINGS = {
    opensees.MARK: opensees.read_xml,
    abaqus.MARK: abaqus.read_report,
    calculix.DAT_MARK: calculix.read_dat,
    ansys.PATH_MARK: ansys.read_path,
    f"{staad.MARK}  ": staad.read_staad,
}
_LAYOUTS = (
    "Give a table from SAP2000, ETABS, CSiBridge or STAAD.Pro; an OpenSees recorder; CalculiX, ANSYS, Abaqus or VTU "
    "results; or a table headed Member, Station, Case, P, M2, M3 or Node, X, Y, Z, Case, Sxx to Sxz. Name other "
    "headings under columns."
)


def read_results(data: bytes, name: str, choices: Choices) -> tuple[Results, DataFile]:
    place = Place(name)
    source = unpack(io.BytesIO(data), place, MAX_RESULT_BYTES)
    content = source.stream.read() if source.packing else data
    results = _listing(content, place, choices)
    if results is None:
        try:
            is_text = not is_workbook(content) and candidate_encodings(content)[0].startswith("utf-8")
            results = read_table(content, place, choices, is_text=is_text)
        except NoTable:
            named = " with the columns that the job names" * bool(choices.columns)
            raise place.refusal(f"This is no file of analysis results{named}.", _LAYOUTS) from None
    elif choices.sheet or choices.columns or choices.decimal == "comma":
        raise place.refusal("This is a program's own file, and no table.", "Remove sheet, columns and decimal.")
    if choices.elements and not results.is_unheaded:
        raise place.refusal("This file names its own members.", "Remove elements.")
    for numbers in (results.values, results.station):
        if not np.isfinite(numbers).all():
            row = int((~np.isfinite(numbers.reshape(len(numbers), -1))).any(axis=1).argmax())
            raise bad_line(place, int(results.line[row]), "A value here is not a finite number.")
    if results.coordinates is not None and not np.isfinite(results.coordinates).all():
        raise place.refusal("A coordinate is not a finite number.", "Export the results again.")
    file = results.account.file(
        sha256=hashlib.sha256(data).hexdigest(),
        size=len(data),
        layout=packed(results.layout, source),
        columns=tuple(results.columns),
        rows_used=int(np.count_nonzero(np.bincount(results.line))),
        first_row=int(results.line.min()),
        last_row=int(results.line.max()),
        excerpt=results.excerpt,
    )
    return results, file


def is_results(data: bytes, name: str, choices: Choices) -> bool:
    """By its start alone, whether or not it can then be read. Bare numbers are not known for an OpenSees file."""
    head = data[: 50 * _HEAD]
    text = head.decode(candidate_encodings(head)[0], "replace")
    if vtk.is_vtk(head[:_HEAD]) or calculix.is_frd(head[:_HEAD]) or ansys.NODAL_MARK.search(text):
        return True
    if any(mark in text or mark.encode() in data for mark in _LISTINGS):
        return True
    try:
        return any(find_headings(grid, choices, _TITLE_ROWS) for grid in grids(data, name, choices.sheet, _TITLE_ROWS))
    except InputError as error:
        return isinstance(error, WrongResults)


def _listing(data: bytes, place: Place, choices: Choices) -> Results | None:
    """None for what can only be a table."""
    if is_workbook(data):
        return None
    if vtk.is_vtk(data[:_HEAD]):
        return vtk.read_mesh(data, place)
    if calculix.is_frd(data[:_HEAD]):
        return calculix.read_frd(data, place)
    if len(data) > MEGABYTE and data[:_HEAD].count(b",") > _HEAD / 40 and not choices.elements:
        return None
    try:
        # A printer's control characters, which STAAD writes, may include a null.
        text = decode(data.replace(b"\0", b" ") if staad.MARK.encode() in data else data)
    except Unreadable as error:
        raise place.refusal(error.message, _LAYOUTS) from None
    if calculix.is_frd(text[:_HEAD].encode()):
        return calculix.read_frd(text.encode(), place)
    for mark, read in _LISTINGS.items():
        if mark in text:
            return read(text, place)
    if ansys.NODAL_MARK.search(text[: 100 * _HEAD]):
        return ansys.read_nodal(text, place)
    if not opensees.is_plain(text):
        return None
    if not choices.elements:
        fix = "If it is an OpenSees recorder's, list its element tags in order, as in elements: [1, 2, 3]."
        raise place.refusal("This file has numbers, but no headings.", fix)
    return opensees.read_plain(text, place, choices.elements)


def as_steps(files: Sequence[Results]) -> Results:
    """One state from each file, numbered from 1."""
    first, chosen, states = files[0], [], []
    for number, results in enumerate(files, 1):
        own = [at for at, state in enumerate(results.states) if state.role != "scalar"]
        own = [at for at in own if results.states[at].case == "S"] or own
        if len(own) != 1:
            message = f"In a list, each file is one state, but this one has {len(own)}."
            raise results.place.refusal(message, "Name it alone, and choose among its states with cases.")
        is_alike = (results.subject, results.stations, results.absent) == (first.subject, first.stations, first.absent)
        if not (is_alike and results.units == first.units and _has_same_places(results, first)):
            message = f"This is not of the same model and units as {first.place.file}."
            raise results.place.refusal(message, "List the steps of one analysis.")
        chosen.append(results.state == own[0])
        states.append(State(str(number), role=results.states[own[0]].role))
    index = {label: at for at, label in enumerate(first.labels)}
    pairs = list(zip(files, chosen, strict=True))
    return replace(
        first,
        states=states,
        has_names=False,
        state=np.repeat(np.arange(len(files)), [rows.sum() for rows in chosen]),
        label=np.concatenate([np.array([index[at] for at in each.labels])[each.label[rows]] for each, rows in pairs]),
        station=np.concatenate([each.station[rows] for each, rows in pairs]),
        values=np.concatenate([each.values[rows] for each, rows in pairs]),
        line=np.concatenate([each.line[rows] for each, rows in pairs]),
    )


def _has_same_places(results: Results, first: Results) -> bool:
    if set(results.labels) != set(first.labels):
        return False
    # Points with no numbers are known by their order alone.
    if results.is_numbered or results.coordinates is None or first.coordinates is None:
        return True
    return bool(np.allclose(results.coordinates, first.coordinates, atol=1e-4 * np.ptp(first.coordinates)))
