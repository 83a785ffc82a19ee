"""The columns of a schedule. A heading is a key of a check, with as many of the keys above it as make it clear."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache
from typing import Any, Literal, TypeAlias

from fatiguebook.checks.loadings.analysis.keys import ForceColumns, StressColumns
from fatiguebook.checks.loadings.kinds import COUNTED, FROM_ANALYSIS
from fatiguebook.job.named_loadings import LOADING_KEYS
from fatiguebook.lazy import LazyTable
from fatiguebook.readers.grid.headings import Heading, read_heading, words_of
from fatiguebook.readers.grid.meanings import meanings, without_meanings
from fatiguebook.readers.tables import spectrum
from fatiguebook.readers.tables.wanted import Wanted
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import closest
from fatiguebook.standards.editions import kinds

Path: TypeAlias = tuple[str, ...]
CellKind: TypeAlias = Literal["text", "flag", "entry"]

_ID = Wanted(
    "id",
    ("check id", "detail id", "mark", "detail mark", "repère", "identifiant"),
    "text",
    fallbacks=("check", "detail", "no", "number", "numéro", "item", "ref"),
)
_OF_RESULTS = {key for model in LazyTable(FROM_ANALYSIS).values() for key in model.model_fields} - {
    key for kind, model in LazyTable(COUNTED).items() if kind not in FROM_ANALYSIS for key in model.model_fields
}
_COLUMNS_OF_RESULTS = {*ForceColumns.model_fields, *StressColumns.model_fields}
_WORDINGS = {
    "title": ("titre", "description", "location", "emplacement"),
    "category": ("cat", "catégorie", "catégorie de détail", "fatigue category"),
    "loading": ("loading name", "load case", "chargement", "cas de charge"),
    "scale": ("scale factor", "facteur", "échelle", "facteur d'échelle"),
    "standard": ("norme",),
    "notes": ("note", "remarks", "comment", "comments", "remarque", "remarques", "commentaires"),
    "length": ("longueur",),
    "thickness": ("épaisseur",),
    "radius": ("rayon",),
    "section_modulus": ("module de section",),
    "moment_range": ("écart de moment",),
    "force_range": ("écart de force",),
    "area": ("aire",),
}


def named(columns: Mapping[str, str]) -> list[Wanted]:
    """The id, and the columns that the job names."""
    return [_ID, *(_wanted(key, key) for key in columns if key != "id")]


def for_heading(heading: Heading, ignore: Collection[str]) -> Wanted | None:
    if any(heading.is_called(name) for name in ignore):
        return None
    for want in (spectrum.STRESS_RANGE, spectrum.CYCLES):
        is_multiple = want.adds_up and [each.kind for each in meanings(heading.text)] == ["multiple"]
        plain = read_heading(without_meanings(heading.text)) if is_multiple else heading
        if plain.is_one_of((want.key, *want.headings), want.extras):
            return _wanted(want.key, heading.text)
    key = next((key for key, others in _WORDINGS.items() if heading.is_one_of(others)), "_".join(heading.words))
    return _wanted(key, heading.text)


def _wanted(key: str, heading: str) -> Wanted:
    # Most schedules are of fatigue checks alone, so the other kinds are looked at last.
    for is_of_results in (False, True):
        for kind in kinds():
            if (paths := _paths(key, kind)) and _is_of_results(paths[0]) == is_of_results:
                return Wanted(key, kind=_leaves(kind)[paths[0]], optional=True)
    guess = closest(key, {path[-1] for kind in kinds() for path in _leaves(kind)})
    hint = "Give the range, twice the amplitude. " if "amplitude" in key else f"Did you mean {guess}? " if guess else ""
    raise Unreadable(
        f'No check has a key "{key}".',
        f"{hint}Otherwise name its key under columns, or leave it out with ignore: [{heading}].",
    )


def path_of(key: str, kind: str) -> Path:
    """Where a column's cells go in a check of this kind."""
    paths = _paths(key, kind)
    if not paths:
        raise Unreadable(f"A {kind} check has no such key.", "Leave this cell empty.")
    if len(paths) > 1:
        choices = " or ".join(f'"{" ".join(path)}"' for path in paths)
        raise Unreadable("This column could be more than one key.", f"Head it {choices}.")
    return paths[0]


def _is_of_results(path: Path) -> bool:
    """These keys give way to all others, so that Thickness is the detail's and not a hot spot's."""
    if path[0] != "loading" or len(path) < 2:
        return False
    return path[1] in _OF_RESULTS or (path[1] == "columns" and path[-1] in _COLUMNS_OF_RESULTS)


@cache
def _paths(key: str, kind: str) -> list[Path]:
    """The shortest paths that end in the words of `key`."""
    wanted = "".join(words_of(key))
    found = [
        path
        for path in _leaves(kind)
        if any("".join(words_of(" ".join(path[start:]))) == wanted for start in range(len(path)))
    ]
    found = [path for path in found if not _is_of_results(path)] or found
    found = [path for path in found if len(path) == min(map(len, found))]
    # A key that a later edition adds does not take a heading from one that an earlier has.
    found = next(filter(None, ([path for path in found if path in each] for each in _leaves_by_model(kind))), [])
    return [(*path, "use") if path[-1] in LOADING_KEYS else path for path in found]


@cache
def _leaves(kind: str) -> dict[Path, CellKind]:
    return {path: cell for leaves in _leaves_by_model(kind) for path, cell in leaves.items()}


@cache
def _leaves_by_model(kind: str) -> list[dict[Path, CellKind]]:
    schemas = [model.model_json_schema() for model in kinds()[kind]]
    found = [dict(_walk(schema, schema.get("$defs", {}), ())) for schema in schemas]
    return [leaves | {path[:-1]: "text" for path in leaves if path[-1] == "use"} for leaves in found]


def _walk(schema: dict[str, Any], definitions: dict[str, Any], path: Path) -> Iterator[tuple[Path, CellKind]]:
    if "$ref" in schema:
        yield from _walk(definitions[schema["$ref"].rpartition("/")[2]], definitions, path)
    elif "anyOf" in schema:
        for option in schema["anyOf"]:
            yield from _walk(option, definitions, path)
    elif "properties" in schema:
        for key, member in schema["properties"].items():
            yield from _walk(member, definitions, (*path, key))
    elif schema.get("type") not in ("array", "object", "null"):
        is_text = "maxLength" in schema or "enum" in schema or path[-1] in ("file", "category")
        yield path, "flag" if schema.get("type") == "boolean" else "text" if is_text else "entry"
