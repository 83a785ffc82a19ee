"""MATLAB's own format, of versions 5 to 7. A file of version 7.3 is HDF5.

The file is a run of elements, each with a type and a size. A variable is one element, perhaps compressed, that holds
others: its class, its sides, its name and then its values, column by column. Damage raises any exception.
"""

import math
import struct
import zlib
from collections import Counter
from collections.abc import Iterator
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

_HEADER_BYTES, _TAG_BYTES = 128, 8
# The types of an element.
_NUMBERS = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8", 13: "u8"}
_ENCODINGS = {1: "ascii", 2: "ascii", 4: "utf-16-{}e", 16: "utf-8", 17: "utf-16-{}e", 18: "utf-32-{}e"}
_MATRIX, _COMPRESSED = 14, 15
# The classes of a matrix, and a flag beside them.
_CELLS, _STRUCTURE, _OBJECT, _TEXT, _SPARSE, _FUNCTION, _OPAQUE = 1, 2, 3, 4, 5, 16, 17
_NUMERIC = range(6, 16)
_COMPLEX = 0x800
#: Some writers store no characters for a text of blanks.
_MOST_BLANKS = 10_000


def stated_bytes(stream: BinaryIO) -> int:
    """What the variables say that they unpack to."""
    total = 0
    for order, kind, size in _stored(stream):
        if kind == _COMPRESSED:
            tag = zlib.decompressobj().decompress(stream.read(min(size, 4096)), _TAG_BYTES)
            _, size = struct.unpack(f"{order}II", tag)
        total += size
    return total


def variables(stream: BinaryIO, most_bytes: int) -> dict[str, Any]:
    """Sides of one are dropped. A structure is a dict, a row of them is a list, and other cells are an array.

    What holds no plain values, such as a function or a table, is the name of its class in angle brackets.
    """
    found = {}
    for order, kind, size in _stored(stream):
        data = stream.read(size)
        if kind == _COMPRESSED:
            if len(data) < size:
                raise ValueError("The file is cut short.")
            data = zlib.decompressobj().decompress(data, most_bytes + _TAG_BYTES + 1)
            elements = _Elements(data, order)
            name, value = elements.matrix()
            if not elements.is_spent:
                raise ValueError("A variable holds more than its values.")
        elif kind == _MATRIX:
            name, value = _Elements(data, order).contents()
        else:
            raise ValueError("This is no variable.")
        if (most_bytes := most_bytes - (len(data) - _TAG_BYTES)) < 0:
            raise ValueError("The variables are larger than they say.")
        if name:  # the one without a name is MATLAB's own store for objects
            found[name] = value
    return found


def _stored(stream: BinaryIO) -> Iterator[tuple[str, int, int]]:
    """The byte order, type and size of each variable, with the stream at its start."""
    stream.seek(0)
    order = "<" if stream.read(_HEADER_BYTES).endswith(b"IM") else ">"
    while tag := stream.read(_TAG_BYTES):
        kind, size = struct.unpack(f"{order}II", tag)
        end = stream.tell() + size
        yield order, kind, size
        stream.seek(end)


class _Elements:
    """Reads on from one element to the next. A matrix's own size is not relied on, since some writers miscount it."""

    def __init__(self, data: bytes, order: str) -> None:
        self._data, self._order, self._at = memoryview(data), order, 0

    @property
    def is_spent(self) -> bool:
        return self._at >= len(self._data)

    def matrix(self) -> tuple[str, Any]:
        kind, size = self._tag()
        if kind != _MATRIX:
            raise ValueError("This is no matrix.")
        return self.contents() if size else ("", np.empty(0))

    def contents(self) -> tuple[str, Any]:
        flags = int(self._numbers()[0])
        kind, parts = flags & 0xFF, 2 if flags & _COMPLEX else 1
        if kind == _OPAQUE:
            name, _, class_name = self._name(), self._name(), self._name()
            self.matrix()
            return name, f"<{class_name}>"
        sides, name = self._numbers().tolist(), self._name()
        if not all(0 <= side < 2**31 for side in sides):
            raise ValueError("A side is negative.")
        return name, self._value(kind, sides, parts)

    def _value(self, kind: int, sides: list[int], parts: int) -> Any:
        count = math.prod(sides)
        if kind in _NUMERIC:
            values = self._numbers() if parts == 1 else self._numbers() + 1j * self._numbers()
            return _squeezed(values.reshape(sides, order="F"))
        if kind == _TEXT:
            return self._lines(sides)
        if kind == _CELLS:
            return _gathered([self.matrix()[1] for _ in range(count)], sides)
        if kind in (_STRUCTURE, _OBJECT):
            if kind == _OBJECT:
                self._name()
            if not (fields := self._fields()):
                return {}
            return _gathered([{field: self.matrix()[1] for field in fields} for _ in range(count)], sides)
        if kind == _SPARSE:
            for _ in range(2 + parts):
                self._element()
            return "<sparse>"
        if kind == _FUNCTION:
            self.matrix()
            return "<function_handle>"
        raise ValueError("This class is unknown.")

    def _lines(self, sides: list[int]) -> Any:
        """The last side runs along a line."""
        (kind, data), count = self._element(), math.prod(sides)
        if not count:
            return np.empty(0, "U1")
        if count > max(len(data), _MOST_BLANKS):
            raise ValueError("The text is cut short.")
        text = str(data, _ENCODINGS[kind].format("l" if self._order == "<" else "b"), "replace")
        letters = np.frombuffer(text.ljust(count).encode("utf-32-le"), "<U1", count).reshape(sides, order="F")
        return _squeezed(np.ascontiguousarray(letters).view(f"<U{sides[-1]}"))

    def _fields(self) -> list[str]:
        """A name that comes again is numbered."""
        width, names = int(self._numbers()[0]), self._name()
        fields, seen = [], Counter[str]()
        for start in range(0, len(names), width or 1):
            name = names[start : start + width].partition("\0")[0]
            fields.append(f"_{seen[name]}_{name}" if seen[name] else name)
            seen[name] += 1
        return fields

    def _name(self) -> str:
        return str(self._element()[1], "latin-1")

    def _numbers(self) -> NDArray[Any]:
        """As they are stored, which for whole numbers may be narrower than their class."""
        kind, data = self._element()
        return np.frombuffer(data, self._order + _NUMBERS[kind])

    def _element(self) -> tuple[int, memoryview]:
        kind, size = self._tag()
        start = self._at
        if kind >> 16:  # up to four bytes lie within the tag itself
            kind, size, start = kind & 0xFFFF, kind >> 16, start - 4
        else:
            self._at += size + -size % _TAG_BYTES
        if start + size > min(self._at, len(self._data)):
            raise ValueError("An element is cut short.")
        return kind, self._data[start : start + size]

    def _tag(self) -> tuple[int, int]:
        kind, size = struct.unpack_from(f"{self._order}II", self._data, self._at)
        self._at += _TAG_BYTES
        return kind, size


def _squeezed(array: NDArray[Any]) -> Any:
    return array.item() if array.size == 1 else array.squeeze() if array.size else array.ravel()


def _gathered(members: list[Any], sides: list[int]) -> Any:
    array = np.fromiter(members, object, len(members)).reshape(sides, order="F")
    is_row_of_structures = 1 < len(members) == max(sides) and isinstance(members[0], dict)
    return members if is_row_of_structures else _squeezed(array)
