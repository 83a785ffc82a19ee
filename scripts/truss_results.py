"""Writes the results that samples/truss-bridge.yaml reads: `python -m scripts.truss_results`."""

import math
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).resolve().parents[1] / "samples" / "truss"
PANELS, PANEL, DEPTH = 6, 4.0, 3.0  # m
WHEEL, DEAD = 260.0, 45.0  # kN, at a joint of the bottom chord

JOINTS = {f"L{at}": (at * PANEL, 0.0) for at in range(PANELS + 1)}
JOINTS |= {f"U{at}": (at * PANEL, DEPTH) for at in range(1, PANELS)}
BARS = [
    *((f"L{at}", f"L{at + 1}") for at in range(PANELS)),
    *((f"U{at}", f"U{at + 1}") for at in range(1, PANELS - 1)),
    *((f"U{at}", f"L{at}") for at in range(1, PANELS)),
    *(("L0", "U1"), ("U1", "L2"), ("U2", "L3"), ("L3", "U4"), ("L4", "U5"), ("U5", "L6")),
]


def bar_forces(loads: dict[str, float]) -> list[float]:
    """By the equilibrium of every joint. The last three unknowns are the reactions."""
    rows = {name: 2 * at for at, name in enumerate(JOINTS)}
    matrix, applied = np.zeros((2 * len(JOINTS),) * 2), np.zeros(2 * len(JOINTS))
    for column, bar in enumerate(BARS):
        for near, far in (bar, bar[::-1]):
            along = np.subtract(JOINTS[far], JOINTS[near])
            matrix[rows[near] : rows[near] + 2, column] = along / np.linalg.norm(along)
    matrix[[rows["L0"], rows["L0"] + 1, rows[f"L{PANELS}"] + 1], [-3, -2, -1]] = 1
    for joint, load in loads.items():
        applied[rows[joint] + 1] = load
    return np.linalg.solve(matrix, applied)[:-3].tolist()


def main() -> None:
    states = [("Dead", "", {f"L{at}": DEAD for at in range(1, PANELS)})]
    states += [("Truck", str(at + 1), {f"L{at}": WHEEL}) for at in range(PANELS + 1)]
    lines = ["Member,Station (m),Case,Step,P (kN)"]
    for case, step, loads in states:
        pairs = zip(BARS, bar_forces(loads), strict=True)
        lines += [f"{'-'.join(bar)},0,{case},{step},{round(force, 2) + 0.0:g}" for bar, force in pairs]
    (FOLDER / "forces.csv").write_text("\n".join(lines) + "\n")

    lines = ["Node,X (mm),Y (mm),Z (mm),Case,Sxx (MPa),Syy (MPa),Sxy (MPa)"]
    for node, (x, y) in enumerate(((x, y) for y in range(0, 61, 6) for x in range(0, 121, 4)), 1):
        raised = math.exp(-((y / 30) ** 2)) * (22 * math.exp(-x / 25) + 40 * math.exp(-x / 2))
        lines.append(f"{node},{x},{y},0,Truck,{58 + raised:.2f},{0.2 * raised:.2f},{raised * y / 200:.2f}")
    (FOLDER / "gusset.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
