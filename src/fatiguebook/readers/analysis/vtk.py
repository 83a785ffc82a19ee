"""VTK and VTU meshes, through meshio. Each array of tensors at the points is a state."""

import contextlib
import io
import re
import tempfile
from pathlib import Path

import numpy as np

from fatiguebook.readers.analysis.results import STRESSES, Results, State, no_components, used
from fatiguebook.readers.grid.account import Account
from fatiguebook.readers.grid.cells import Place
from fatiguebook.record.prose import say

_LEGACY = b"# vtk DataFile"
#: Where xx, yy, zz, xy, yz and xz are in a full tensor.
_OF_NINE = [0, 4, 8, 1, 5, 2]
_STRAIN = re.compile(r"(?i)strain|^(?:[MLPE]?E|EPS\w*|EP[ETP]\w+)(?:$|[_\d ])")


def is_vtk(head: bytes) -> bool:
    return b"<VTKFile" in head or head.startswith(_LEGACY)


def read_mesh(data: bytes, place: Place) -> Results:
    import meshio

    guard = place.guarded("This is not a whole unstructured VTK grid.", "Save it again as a .vtu file.")
    with tempfile.TemporaryDirectory() as folder, guard, contextlib.redirect_stderr(io.StringIO()):
        (path := Path(folder, "mesh")).write_bytes(data)
        mesh = (meshio.vtk if data.startswith(_LEGACY) else meshio.vtu).read(str(path))
        count = len(mesh.points)
        arrays = {name: np.asarray(each, dtype=np.float64).reshape(count, -1) for name, each in mesh.point_data.items()}
    tensors = {
        name: each if each.shape[1] == len(STRESSES) else each[:, _OF_NINE]
        for name, each in arrays.items()
        if each.shape[1] in (6, 9) and not _STRAIN.search(name)
    }
    scalars = [State(name, role="scalar") for name, each in arrays.items() if each.shape[1] == 1]
    if not tensors:
        if any(re.search("(?i)mises|princ|eqv|^s", state.case) for state in scalars):
            raise no_components(place)
        raise place.refusal("No array at the points has the six components of stress.", "Export those at the points.")
    alone = "1" if len(tensors) == 1 else ""
    points = np.arange(count)
    return Results(
        Account(place),
        say("VTK mesh, whose points are counted from 0"),
        "node",
        list(map(str, range(count))),
        [*(State(name, title=alone) for name in tensors), *scalars],
        np.tile(points, len(tensors)),
        np.repeat(np.arange(len(tensors)), count),
        np.zeros(count * len(tensors)),
        np.concatenate([*tensors.values()]),
        np.tile(points, len(tensors)),
        used([*tensors]),
        has_names=True,
        coordinates=np.pad(np.asarray(mesh.points, dtype=np.float64), ((0, 0), (0, 3 - mesh.points.shape[1]))),
        cells=[block.data.astype(np.intp) for block in mesh.cells if isinstance(block.data, np.ndarray)],
        is_numbered=False,
    )
