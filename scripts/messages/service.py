"""The messages of the service's pages, refusals, email and review record, which have a catalogue of their own.

Run this module to update that catalogue alone.
"""

import ast
from collections.abc import Iterator
from pathlib import Path
from typing import get_args

import jinja2
from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po
from jinja2 import nodes

from fatiguebook.record.advisory import ADVISORY_KINDS
from fatiguebook.record.changes import CheckChange
from fatiguebook.record.signature import BOXES
from fatiguebook.record.verdict import Verdict
from fatiguebook.service import audit_sentences, refusals, views
from fatiguebook.service.database.tables import PROJECT_ROLES, STATES
from fatiguebook.service.forms import labels, shapes
from fatiguebook.service.forms.nodes import PASTED
from fatiguebook.service.forms.subjects import Draft, PackageSubject
from fatiguebook.service.wording import CATALOGUE
from fatiguebook.signoff import report
from fatiguebook.standards import editions

ROOT = Path(__file__).resolve().parents[2]
SOURCE = ROOT / "src" / "fatiguebook" / "service"

_HEADER = rb"""# Canadian French for fatiguebook's service. The translation is model-made.
# `make messages` updates this file.
msgid ""
msgstr ""
"Language: fr_CA\n"
"Content-Type: text/plain; charset=utf-8\n"

"""
_REFUSALS = {
    name for name, kind in vars(refusals).items() if isinstance(kind, type) and issubclass(kind, refusals.Refusal)
}
#: Codes and fixed labels that the pages show through `_(value)`.
_VOCABULARY = (
    *STATES,
    *PROJECT_ROLES,
    *BOXES,
    "other",
    *report.STATUSES,
    *report.QUESTIONS.values(),
    report.ONLY_COMMENTS,
    *ADVISORY_KINDS,
    *audit_sentences.TOPICS,
    *get_args(Verdict),
    *get_args(CheckChange.model_fields["change"].annotation),
    *get_args(report.Timestamp.model_fields["state"].annotation),
    *get_args(views.Decision.model_fields["method"].annotation),
)


def templates() -> dict[str, nodes.Template]:
    paths = sorted((ROOT / "templates" / "service").rglob("*.j2"))
    return {path.name: jinja2.Environment().parse(path.read_text(encoding="utf-8")) for path in paths}


def _in_python(source: str) -> Iterator[str]:
    """The first argument of a refusal, of `Term` and of `words`, where it is a literal."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(
                func=ast.Name(id=name) | ast.Attribute(attr=name), args=[ast.Constant(value=str(message)), *_]
            ):
                if name in ("Term", "words", *_REFUSALS):
                    yield message


def messages() -> set[str]:
    found = set(_VOCABULARY)
    for path in SOURCE.rglob("*.py"):
        found.update(_in_python(path.read_text(encoding="utf-8")))
    for tree in templates().values():
        calls = (call for call in tree.find_all(nodes.Call) if getattr(call.node, "name", "") == "_")
        found.update(call.args[0].value for call in calls if isinstance(call.args[0], nodes.Const))
    return found


def _of_shape(shape: shapes.Shape, key: str) -> Iterator[str]:
    if isinstance(shape, shapes.Either):
        for name, option in shape.options.items():
            yield labels.kind_label(name) if shape.by_kind else labels.option_label(name, key)
            yield from _of_shape(option, key)
    elif isinstance(shape, shapes.Rows):
        yield labels.row_label(key)
        yield from _of_shape(shape.item, key)
    elif isinstance(shape, shapes.Keys):
        yield from (ways.what for ways in shape.ways)
        for name, member in shape.keys.items():
            yield from (labels.label(name, key), labels.help_for(name, shape), *_of_shape(member.shape, name))
    else:
        yield from (words for each in shape.choices if (words := labels.choice_label(each)) != each)


def form_words() -> set[str]:
    """The labels and help that the forms take from the input models. No test waits for a new key's French."""
    found = {labels.label(PASTED), labels.choice_label("true"), labels.choice_label("false")}
    for kind, models in editions.kinds().items():
        found.add(labels.kind_label(kind))
        found.update(words for model in models for words in _of_shape(shapes.shape_of(model), ""))
    for edition in editions.EDITIONS.values():
        found.update(_of_shape(PackageSubject(Draft("")).shape(edition), ""))
    return found - {""}


def update() -> None:
    with CATALOGUE.open("rb") as file:
        known = {message.id: message.string for message in read_po(file)}
    updated = Catalog(locale="fr_CA")
    for message in messages() | form_words():
        updated.add(message, known.get(message, "")).flags.clear()
    with CATALOGUE.open("wb") as file:
        file.write(_HEADER)
        write_po(file, updated, width=0, omit_header=True, sort_output=True)
    missing = sorted(message.id for message in updated if message.id and not message.string)
    print(
        f"{CATALOGUE.relative_to(ROOT)}: {len(updated)} messages, {len(missing)} to translate.", *missing, sep="\n    "
    )


if __name__ == "__main__":
    update()
