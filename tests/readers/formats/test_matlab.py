"""SciPy's reader is the oracle, on files that it writes and on those that it ships from MATLAB itself."""

import io
import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
from scipy import io as scipy_io
from scipy import sparse

from fatiguebook import InputError
from fatiguebook.readers.formats import matlab
from fatiguebook.readers.formats.arrays import is_arrays, open_arrays
from fatiguebook.readers.grid.cells import Place

SHIPPED = Path(scipy_io.matlab.__file__).parent / "tests" / "data"
HEADER = b"MATLAB 5.0 MAT-file".ljust(124) + b"\x00\x01IM"
NUMBERS = ("f8", "f4", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "?", "c16")


def ours(data):
    return matlab.variables(io.BytesIO(data), 10**8)


def comparable(value):
    if isinstance(value, scipy_io.matlab.MatlabFunction):
        return comparable("<function_handle>")
    if isinstance(value, scipy_io.matlab.mat_struct):
        value = {name: getattr(value, name) for name in value._fieldnames}
    if isinstance(value, dict):
        return [(name, comparable(member)) for name, member in value.items() if not name.startswith("__")]
    array = np.fromiter(value, object) if isinstance(value, list) else value
    array = np.asarray("<sparse>" if sparse.issparse(array) else array)
    values = map(comparable if array.dtype == object else str, array.ravel())
    return (array.shape, array.dtype.kind, list(values)) if array.size else ()


def assert_agrees(data):
    assert comparable(ours(data)) == comparable(scipy_io.loadmat(io.BytesIO(data), simplify_cells=True))


def saved(variables, **options):
    scipy_io.savemat(out := io.BytesIO(), variables, **options)
    return out.getvalue()


def anything(rng, depth=0):
    shape = tuple(rng.choice([0, 1, 1, 2, 5], rng.integers(0, 4)))
    match rng.integers(4 if depth > 2 else 7):
        case 0 | 1:
            return rng.uniform(0, 100, shape).astype(rng.choice(NUMBERS))
        case 2:
            return str(rng.choice(["", "a", "MPa", "strain in µε", " two\nlines "]))
        case 3:
            return np.array(["one", "three", "é"])
        case 4:
            return {f"field{n}": anything(rng, depth + 1) for n in range(rng.integers(1, 4))}
        case 5:
            cells = np.fromiter((anything(rng, depth + 1) for _ in range(4)), object)
            return cells.reshape(rng.choice([1, 2, 4]), -1)
    return np.array([(rng.normal(size=n + 2), f"G{n}") for n in range(3)], [("values", object), ("name", object)])


@pytest.mark.parametrize("seed", range(40))
def test_any_variables_are_read_as_scipy_reads_them(seed):
    rng = np.random.default_rng(seed)
    assert_agrees(saved({f"v{n}": anything(rng) for n in range(5)}, do_compression=seed % 2))


def test_files_from_matlab_in_both_byte_orders_are_read_as_scipy_reads_them():
    files = [*SHIPPED.glob("test*_[5-8][._]*.mat"), *SHIPPED.glob("*endian.mat"), *SHIPPED.glob("nasty*.mat")]
    if not files:
        pytest.skip("This build of SciPy ships no test data.")
    for path in files:
        if is_arrays(data := path.read_bytes()) and "hdf5" not in path.name:
            assert_agrees(data)


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def matrix(kind, sides, name, *values):
    start = element(6, struct.pack("<II", kind, 0)) + element(5, struct.pack(f"<{len(sides)}i", *sides))
    return element(14, start + element(1, name) + b"".join(values))


def compressed(data):
    return struct.pack("<II", 15, len(packed := zlib.compress(data))) + packed


def test_an_object_is_named_by_its_class_and_the_arrays_beside_it_are_read():
    names = b"".join(element(1, name) for name in (b"log", b"MCOS", b"table"))
    table = element(14, element(6, struct.pack("<II", 17, 0)) + names + matrix(13, (1, 1), b"", element(6, bytes(4))))
    gauge, store = (matrix(6, (1, 3), name, element(2, b"\1\2\3")) for name in (b"gauge", b""))
    arrays = open_arrays(io.BytesIO(HEADER + compressed(table) + gauge + store), Place("a.mat"))
    assert [aside.text for aside in arrays.asides] == ["log: <table>"]
    assert [row.cells for row in arrays.rows(9)] == [["gauge"], ["1"], ["2"], ["3"]]


def test_text_of_version_6_keeps_its_greek():
    assert ours(HEADER + matrix(4, (1, 2), b"unit", element(4, "µε".encode("utf-16-le")))) == {"unit": "µε"}


def refusal(data):
    with pytest.raises(InputError) as raised:
        open_arrays(io.BytesIO(data), Place("a.mat"))
    return str(raised.value)


@pytest.mark.parametrize("is_compressed", [False, True])
def test_a_file_that_is_cut_short_anywhere_is_refused(is_compressed):
    data = saved({"gauge": {"unit": "MPa", "values": np.arange(9.0)}}, do_compression=is_compressed)
    for end in range(len(HEADER) + 1, len(data)):
        assert "cut short or damaged" in refusal(data[:end])


def test_a_changed_byte_of_compressed_values_is_refused():
    data = bytearray(saved({"gauge": np.random.default_rng(1).normal(size=500)}, do_compression=True))
    data[2000] ^= 1
    assert "cut short or damaged" in refusal(data)


@pytest.mark.parametrize("kind", [1, 4, 6])
@pytest.mark.parametrize("sides", [(2**30, 2**30), (-1, 1)])
def test_sides_that_the_values_do_not_fill_are_refused(kind, sides):
    assert "cut short or damaged" in refusal(HEADER + matrix(kind, sides, b"a", element(2, b"12")))


def test_no_more_is_unpacked_than_the_limit_whatever_the_file_says():
    assert "limit of" in refusal(HEADER + compressed(struct.pack("<II", 14, 2**31)))
    understated = struct.pack("<II", 14, 64) + matrix(6, (1, 5000), b"a", element(2, bytes(5000)))[8:]
    assert len(ours(HEADER + compressed(understated))["a"]) == 5000
    with pytest.raises(ValueError, match="cut short"):
        matlab.variables(io.BytesIO(HEADER + compressed(understated)), 1000)
