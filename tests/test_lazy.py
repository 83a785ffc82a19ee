"""A command imports only what it uses, and every name that is imported late is there."""

import ast
import contextvars
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import fatiguebook
from fatiguebook.checks.check import Check
from fatiguebook.checks.loadings.kinds import COUNTED
from fatiguebook.lazy import Later, LazyTable
from fatiguebook.standards.editions import EDITIONS

SAMPLES = Path(__file__).resolve().parents[1] / "samples"
LISTING = """
import atexit, sys
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
from fatiguebook.cli import main
main()
"""
RENDERING = ("fatiguebook.render", "weasyprint", "matplotlib", "jinja2", "pikepdf", "pypdf", "fontTools", "pyhanko")
FOR_OTHER_JOBS = (
    "pint",
    "openpyxl",
    "fatiguebook.checks.crack_growth",
    "fatiguebook.checks.loadings.analysis",
    "fatiguebook.checks.loadings.history",
    "fatiguebook.checks.plugins.registry",
    "fatiguebook.checks.screening",
    "fatiguebook.checks.sn_fit",
    "fatiguebook.job.schedule",
    "fatiguebook.readers.analysis",
    "fatiguebook.readers.formats",
    "fatiguebook.readers.records",
    "fatiguebook.readers.tables",
    "fatiguebook.service",
)


def imported_by(*arguments):
    done = subprocess.run([sys.executable, "-c", LISTING, *arguments], capture_output=True, text=True, check=True)
    return set(done.stderr.split())


def among(modules, *packages):
    return {name for name in modules if any(f"{name}.".startswith(f"{package}.") for package in packages)}


@pytest.mark.parametrize("arguments", ["--help", "--version", "sign --help", "key revoke --help"])
def test_help_imports_no_model_and_no_check(arguments):
    modules = imported_by(*arguments.split())
    assert "fatiguebook.cli.program" in modules
    assert not among(modules, "fatiguebook.record.base", "numpy", "yaml", "fatiguebook.job", *RENDERING)


@pytest.mark.parametrize(
    ("sample", "used", "unused"),
    [
        (
            "plate-girder",
            "fatiguebook.checks.loadings.spectrum",
            ["fatiguebook.sections", "fatiguebook.standards.s16_14.kinds", "fatiguebook.standards.s16_14.runway"],
        ),
        ("crane-runway", "fatiguebook.standards.s16_14.runway.check", ["fatiguebook.checks.calculation"]),
    ],
)
def test_a_check_imports_only_its_own_edition_and_kinds(sample, used, unused):
    modules = imported_by("check", str(SAMPLES / f"{sample}.yaml"))
    assert used in modules
    assert not among(modules, *unused, *FOR_OTHER_JOBS, *RENDERING)
    assert {name for name in modules if name.startswith("fatiguebook.standards.") and name.endswith(".edition")} == {
        "fatiguebook.standards.s16_14.edition"
    }


def test_each_public_name_is_the_one_that_a_type_checker_sees():
    tree = ast.parse(Path(fatiguebook.__file__).read_text(encoding="utf-8"))
    for_checkers = next(node for node in tree.body if isinstance(node, ast.If))
    seen, starred = {}, {}
    exec(ast.unparse(for_checkers.body), seen)
    exec("from fatiguebook import *", starred)
    assert starred == seen
    assert set(fatiguebook.__all__) <= set(dir(fatiguebook))
    assert pickle.loads(pickle.dumps(fatiguebook.check)) is fatiguebook.check
    assert not hasattr(fatiguebook, "chek")


@pytest.mark.parametrize("name", EDITIONS)
def test_each_edition_and_each_of_its_kinds_is_what_its_name_says(name):
    assert EDITIONS[name].name == name
    for kind, model in EDITIONS[name].kinds.items():
        assert issubclass(model, Check)
        assert kind_of(model) == [kind]


def test_each_loading_is_what_its_name_says():
    assert [kind_of(model) for model in LazyTable(COUNTED).values()] == [[kind] for kind in COUNTED]


def kind_of(model):
    return model.model_fields["kind"].metadata[0].schema["enum"]


def test_a_table_makes_an_entry_once_and_only_when_it_is_read():
    made = []
    table = LazyTable({"ready": 1, "late": Later(lambda: made.append("late") or 2)})
    assert (list(table), len(table), "late" in table, table["ready"], made) == (["ready", "late"], 2, True, 1, [])
    assert (table["late"], table["late"], made) == (2, 2, ["late"])


def test_what_is_made_late_takes_nothing_from_the_job_in_hand():
    language = contextvars.ContextVar("language", default="en")
    language.set("fr")
    assert Later(language.get).get() == "en"
