"""Which column of a table of results is which."""

import re
from dataclasses import dataclass, field

from fatiguebook.readers.analysis.results import FORCES, STRESSES, Choices, no_components
from fatiguebook.readers.grid.cells import Place, Row, column_at, is_number
from fatiguebook.readers.grid.headings import read_heading, unit_cell, words_of
from fatiguebook.readers.units import FORCE, MOMENT, STRESS, size_of

AXES = ("x", "y", "z")
#: Each key's headings, without spaces or case. An earlier one is preferred.
_FRAMES = {
    "member": ("uniquename", "member", "frame", "beam", "column", "brace", "membrure", "barre", "element"),
    "station": ("station", "distance", "location"),
    "case": ("outputcase", "case", "loadcase", "loadcasecombo", "lc", "cas", "casdecharge", "combo", "load"),
    "step": ("stepnumber", "stepnum", "step", "pas"),
    "step_type": ("steptype",),
    "case_type": ("casetype",),
    "story": ("story", "storey"),
    "name": ("beam", "column", "brace", "label"),
    "axial": ("p", "axial", "axialforce"),
    "moment_2": ("m2",),
    "moment_3": ("m3",),
}
_ENDS = {key: _FRAMES[key] for key in ("member", "case")} | {
    "joint": ("node", "joint", "jt"),
    "axial": ("fx", "axialforce", "axial"),
    "moment_2": ("my", "momenty", "momy"),
    "moment_3": ("mz", "momentz", "momz"),
}
_NODES = {
    "node": ("node", "nodenumber", "nodelabel", "nodeid", "noeud", "nœud"),
    **{key: _FRAMES[key] for key in ("case", "step", "step_type", "case_type")},
    "surface": ("surface",),
    **{axis: (axis, f"{axis}location", f"{axis}coordinate") for axis in AXES},
    **{
        name: tuple(f"{start}{end}" for start in ("s", "sigma", "tau", "") for end in (name, name[::-1], short))
        for name, short in zip(STRESSES, ("11", "22", "33", "12", "23", "13"), strict=True)
    },
}
_NODES |= {axis * 2: (*_NODES[axis * 2], f"s{axis}") for axis in AXES}
_DERIVED = re.compile("mises|equivalent|principal|intensity|^seqv|^s[123]$|^svm")
#: Columns that bear on no normal stress.
_BESIDE = re.compile("(?:v[23yzf]?|t|f[yz]|mx|shear.*|torsion.*|.*elem.*|elm.*|location)")
#: How a component's heading may start, and what its unit may measure.
_COMPONENTS = {
    "member": (r"m[23yzf]|bm|moment|bending|[pn]i?$|fx|axial|force|tension|compression", (FORCE, MOMENT)),
    "node": (r"s[xyz\d]|t[xyz]{2}|sig|tau|stress|shear", (STRESS,)),
}
_UNIT_AT_THE_END = re.compile(r"(?i)(.+?)[\s_]+((?:[km]?n|lbf?|kips?|tonf|kgf|mton)(?:[-·. ]?(?:[cm]?m|ft|in))?|pa)")
_NO_UNIT = ("", "text", "unitless", "-")


@dataclass
class Plan:
    """`columns` and `units` are by key. With `are_ends`, the forces act on the ends of members."""

    heading: Row
    columns: dict[str, int]
    are_ends: bool
    units: dict[str, str] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return "member" if "member" in self.columns else "node"

    @property
    def components(self) -> tuple[str, ...]:
        return FORCES if self.label == "member" else STRESSES

    @property
    def numeric(self) -> list[str]:
        return [key for key in ("station", *AXES, *self.components) if key in self.columns]

    def take_units(self, row: Row) -> bool:
        """Whether `row` is one of units."""
        cells = {key: unit_cell(row.cell(self.columns[key])) for key in self.numeric}
        if any(is_number(cell) for cell in row.cells) or not any(cells.values()):
            return False
        self.units |= {key: cell for key, cell in cells.items() if cell.lower() not in _NO_UNIT}
        return True

    def unread(self) -> list[int]:
        """Apart from those that are known to bear on nothing."""
        names = {at: _name(cell)[0] for at, cell in enumerate(self.heading.cells) if at not in self.columns.values()}
        return [at for at, name in names.items() if name and not (_BESIDE.fullmatch(name) or _DERIVED.search(name))]

    def doubtful(self) -> list[int]:
        """Columns that are not read, but may hold what the table seems to lack, or may part its rows into states."""
        lacks = any(key not in self.columns for key in self.components)
        names, kinds = _COMPONENTS[self.label]
        found = []
        for column in self.unread():
            name, unit = _name(self.heading.cells[column])
            is_component = re.match(names, name) or any(size_of(unit, kind) for kind in kinds)
            if (lacks and is_component) or re.match("time|factor|scale|position|increment|mode|units?$", name):
                found.append(column)
        return found


def _name(cell: str) -> tuple[str, str]:
    heading = read_heading(cell)
    if not heading.unit and (parts := _UNIT_AT_THE_END.fullmatch(heading.text)):
        return "".join(words_of(parts[1])), parts[2]
    return "".join(heading.words), heading.unit


def plan_of(row: Row, choices: Choices, place: Place) -> Plan | None:
    """None unless `row` heads a table of results."""
    if len(row.filled) < 2 or sum(map(is_number, row.filled)) * 2 > len(row.filled):
        return None
    names = [_name(cell) for cell in row.cells]
    chosen = {key: _column(row, typed) for key, typed in choices.columns}
    named = {key: column for key, column in chosen.items() if column is not None}
    if len(named) < len(chosen):
        return None
    for known, needed in ((_FRAMES, ("member", "station")), (_ENDS, ("member", "joint", "case")), (_NODES, ("node",))):
        if not named.keys() <= known.keys():
            continue
        columns = dict(named)
        for key, headings in known.items():
            free = [(at, name) for at, (name, _) in enumerate(names) if at not in columns.values()]
            matches = next((hits for each in headings if (hits := [at for at, name in free if name == each])), [])
            if key not in columns and matches:
                if len(matches) > 1 and key in (*FORCES, *STRESSES):
                    raise place.refusal("Two columns have this heading.", "Name one under columns.", row, matches[1])
                columns[key] = matches[0]
        if not columns.keys() >= set(needed):
            continue
        plan = Plan(row, columns, known is _ENDS)
        if columns.keys() & plan.components:
            plan.units = {key: unit for key in plan.numeric if (unit := names[columns[key]][1])}
            plan.units = {key: unit for key, unit in plan.units.items() if unit not in ("i", "j")}
            return plan
        if known is _NODES and any(_DERIVED.search("".join(words_of(cell))) for cell in row.cells):
            raise no_components(place, row.line)
    return None


def _column(row: Row, typed: str) -> int | None:
    for fits in (str.__eq__, lambda cell, name: read_heading(cell).is_called(name)):
        if found := [at for at, cell in enumerate(row.cells) if cell and fits(str(cell), typed)]:
            return found[0]
    at = column_at(typed)
    return at if at is not None and row.cell(at) and not is_number(row.cell(at)) else None
