"""Binary files that hold named arrays: Parquet, MATLAB, HDF5 and TDMS. Each library loads only when it is needed."""

import logging
import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from functools import partial
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.formats import matlab
from fatiguebook.readers.grid.cells import Aside, Moment, Place, Row, Stored

MAX_SAMPLES = 1_000_000_000
#: What may have to be unpacked in one piece: a MATLAB file, a chunk of HDF5 or a row group of Parquet.
MAX_PIECE_BYTES = 500 * MEGABYTE
MAX_ARRAYS = 5_000
PIECE = 1 << 20

_HDF5 = b"\x89HDF\r\n\x1a\n"
_UNIT_KEYS = ("unit", "units", "unit_string")
_NUMERIC = "fiu"

Piece = NDArray[Any]


@dataclass(frozen=True)
class Series:
    """One column of values. `pieces` gives them in order, in pieces of `PIECE`. `step` is in seconds."""

    name: str
    length: int
    kind: str
    pieces: Callable[[], Iterator[Piece]]
    unit: str = ""
    step: float | None = None

    @property
    def is_numeric(self) -> bool:
        return self.kind in _NUMERIC


@dataclass
class Arrays:
    layout: str
    place: Place
    series: list[Series] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)

    def guarded(self) -> AbstractContextManager[None]:
        message = f"This {self.layout.removeprefix('NI ')} file is cut short or damaged."
        return self.place.guarded(message, "Copy or export it again.")

    def check(self, size: float, limit: int, what: str) -> None:
        if size > limit:
            raise self.place.refusal(f"The file passes the limit of {limit:,} {what}.", "Export only what is needed.")

    def add(self, name: str, array: Any, attributes: Mapping[str, Any]) -> None:
        """A vector is one series, and a matrix has one for each of its shorter side. A single value is a setting."""
        sides = [side for side in array.shape if side != 1]
        unit = next((_text(value) for key, value in attributes.items() if key.lower() in _UNIT_KEYS), "")
        if not sides:
            self.asides.append(Aside(name, f"{name}: {_text(array[()])}", "setting"))
        elif array.dtype.names and array.ndim == 1:
            for member in array.dtype.names:
                read = partial(_sliced, array, len(array), partial(_member, member))
                self.series.append(Series(f"{name}/{member}", len(array), array.dtype[member].kind, read, unit))
        elif array.ndim <= 2 and all(sides):
            length, count = max(array.shape), min(array.shape) if array.ndim == 2 else 1
            self.check(count + len(self.series), MAX_ARRAYS, "arrays")
            for index in range(count):
                read = partial(_sliced, array, length, partial(_along, index))
                label = f"{name}[{index + 1}]" if count > 1 else name
                self.series.append(Series(label, length, array.dtype.kind, read, unit))

    def rows(self, most: int) -> list[Row]:
        """The names, the units if there are any, and the first values, as a grid."""
        columns = []
        with self.guarded():
            for series in self.series:
                first = next(series.pieces(), np.empty(0))[:most]
                columns.append([_cell(value) for value in first])
        rows = [[series.name for series in self.series], [series.unit for series in self.series]]
        rows = rows[: 1 + any(rows[1])]
        height = max(map(len, columns), default=0)
        rows += [[column[line] if line < len(column) else "" for column in columns] for line in range(height)]
        return [Row(line, cells) for line, cells in enumerate(rows, 1)]


def is_arrays(head: bytes) -> bool:
    return head.startswith((b"PAR1", b"TDSm", _HDF5)) or (
        head.startswith(b"MATLAB ") and head[126:128] in (b"IM", b"MI")
    )


def open_arrays(stream: BinaryIO, place: Place) -> Arrays:
    head = stream.read(16)
    stream.seek(0)
    layout, read = next(
        (layout, read)
        for mark, layout, read in (
            (b"PAR1", "Parquet", _parquet),
            (b"TDSm", "NI TDMS", _tdms),
            (b"MATLAB 7.3", "MATLAB", _hdf5),
            (b"MATLAB ", "MATLAB", _matlab),
            (b"", "HDF5", _hdf5),
        )
        if head.startswith(mark)
    )
    arrays = Arrays(layout, place)
    with arrays.guarded():
        read(stream, arrays)
    arrays.check(len(arrays.series), MAX_ARRAYS, "arrays")
    arrays.check(max((series.length for series in arrays.series), default=0), MAX_SAMPLES, "samples")
    return arrays


def _parquet(stream: BinaryIO, arrays: Arrays) -> None:
    from pyarrow import parquet, types

    file = parquet.ParquetFile(stream)
    groups = map(file.metadata.row_group, range(file.num_row_groups))
    sizes = (group.column(n).total_uncompressed_size for group in groups for n in range(group.num_columns))
    arrays.check(max(sizes, default=0), MAX_PIECE_BYTES, "bytes unpacked in one piece")

    def pieces(name: str) -> Iterator[Piece]:
        batches = file.iter_batches(PIECE, columns=[name])
        return _evened(batch.column(0).to_numpy(zero_copy_only=False) for batch in batches)

    for column in file.schema_arrow:
        about = {key.decode().lower(): _text(value) for key, value in (column.metadata or {}).items()}
        is_number = any(test(column.type) for test in (types.is_integer, types.is_floating, types.is_decimal))
        kind = "f" if is_number else "M" if types.is_timestamp(column.type) else "O"
        unit = next((about[key] for key in _UNIT_KEYS if key in about), "")
        if not column.name.startswith("__index_level"):
            arrays.series.append(Series(column.name, file.metadata.num_rows, kind, partial(pieces, column.name), unit))
    for key, value in (file.schema_arrow.metadata or {}).items():
        arrays.asides += [Aside(_text(key), _text(value), "setting")] * (key != b"pandas")


def _matlab(stream: BinaryIO, arrays: Arrays) -> None:
    arrays.check(matlab.stated_bytes(stream), MAX_PIECE_BYTES, "bytes unpacked")

    def add(name: str, value: Any) -> None:
        if isinstance(value, dict):
            for key, member in value.items():
                add(f"{name}/{key}".lstrip("/"), member)
        elif isinstance(value, list):
            for number, member in enumerate(value, 1):
                add(f"{name}[{number}]", member)
        elif not name.startswith("__"):
            arrays.add(name, np.asarray(value), {})

    add("", matlab.variables(stream, MAX_PIECE_BYTES))


def _hdf5(stream: BinaryIO, arrays: Arrays) -> None:
    import h5py

    def visit(name: str, node: Any) -> None:
        about = dict(node.attrs)
        texts = {
            key: value for key, value in about.items() if not key.startswith(("MATLAB_", "_")) and key.isprintable()
        }
        arrays.asides += [
            Aside(name or "/", f"{key}: {_text(value)}", "setting")
            for key, value in texts.items()
            if np.size(value) == 1 and key.lower() not in _UNIT_KEYS
        ]
        if not isinstance(node, h5py.Dataset) or name.startswith("#") or node.shape is None:
            return
        if node.external or node.is_virtual:
            message = f'The values of "{name}" lie in another file, which the package would not hold.'
            raise arrays.place.refusal(message, "Export one file that holds them all.")
        arrays.check(
            math.prod(node.chunks or (1,)) * node.dtype.itemsize, MAX_PIECE_BYTES, "bytes unpacked in one piece"
        )
        if _text(about.get("MATLAB_class", "")) != "char":
            arrays.add(name, node, about)
        elif node.size <= PIECE:
            arrays.asides.append(Aside(name, f"{name}: {''.join(map(chr, node[()].ravel()))}", "setting"))

    visit("", file := h5py.File(stream, "r"))
    file.visititems(visit)  # this follows no link to another file


def _tdms(stream: BinaryIO, arrays: Arrays) -> None:
    try:
        from nptdms import TdmsFile
        from nptdms.log import log_manager
    except ImportError:
        fix = "Install it with: pip install 'fatiguebook[tdms]'"
        raise arrays.place.refusal("Reading a TDMS file needs the npTDMS library.", fix) from None
    log_manager.set_level(logging.ERROR)
    file = TdmsFile.open(stream)
    if file.file_status.incomplete_final_segment:
        raise ValueError

    def pieces(source: Any) -> Iterator[Piece]:
        return _evened(np.asarray(chunk[:]) for chunk in source.data_chunks())

    for source in (channel for group in file.groups() for channel in group.channels()):
        step, in_seconds = source.properties.get("wf_increment"), source.properties.get("wf_xunit_string", "s") == "s"
        step = float(step) if in_seconds and isinstance(step, int | float) and 0 < step < math.inf else None
        name, unit = f"{source.group_name}/{source.name}", str(source.properties.get("unit_string", ""))
        arrays.series.append(Series(name, len(source), source.dtype.kind, partial(pieces, source), unit, step))
    arrays.asides += [Aside("/", f"{key}: {value}", "setting") for key, value in file.properties.items()]


def _sliced(array: Any, length: int, cut: Callable[[Any, slice], Any]) -> Iterator[Piece]:
    return (np.asarray(cut(array, slice(start, start + PIECE))) for start in range(0, length, PIECE))


def _member(name: str, array: Any, part: slice) -> Any:
    return array[part][name]


def _along(index: int, array: Any, part: slice) -> Any:
    return (
        array[part]
        if array.ndim == 1
        else array[part, index]
        if array.shape[0] >= array.shape[1]
        else array[index, part]
    )


def _evened(parts: Iterator[Piece]) -> Iterator[Piece]:
    """In pieces of one length, so that those of two series lie side by side."""
    held: list[Piece] = []
    count = 0
    for part in parts:
        held.append(part)
        count += len(part)
        while count >= PIECE:
            whole = np.concatenate(held) if held[1:] else held[0]
            yield whole[:PIECE]
            held, count = [whole[PIECE:]], count - PIECE
    if count:
        yield np.concatenate(held)


def _text(value: Any) -> str:
    value = value.ravel()[0] if isinstance(value, np.ndarray) and value.size else value
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _cell(value: Any) -> str:
    if isinstance(value, np.datetime64):
        return Moment(str(value).replace("T", " "))
    if isinstance(value, np.integer | np.floating):
        return Stored(f"{value:.{7 if isinstance(value, np.float32) else 15}g}") if np.isfinite(value) else "NaN"
    return "" if value is None else _text(value).strip()
