import gc
import itertools
import logging
import os
from types import SimpleNamespace

import pytest
from hypothesis import settings

import fatiguebook
from fatiguebook.job import run
from fatiguebook.record.replay import replay
from fatiguebook.record.signature import ROLES
from tests.support.french import check_french_twin
from tests.support.jobs import ROOT, SAMPLES
from tests.support.signing import certify
from tests.support.slow_by_design import remember_answers

TWINS_PER_TEST = 12
#: The folders and files that --quick leaves out, wherever they stand.
SLOW = {
    *("cli", "docx", "pdf", "runway", "service", "signoff", "xlsx"),
    *("test_copies", "test_docs", "test_dressed_files", "test_every_key_counts", "test_french", "test_house_style"),
    *("test_installed", "test_manual", "test_open_items", "test_plugins", "test_stored", "test_verdicts"),
}

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=10)

# A developer's own settings must not reach the tests.
for _name in [name for name in os.environ if name.startswith("FATIGUEBOOK_")]:
    del os.environ[_name]
os.environ["FATIGUEBOOK_PROCESSES"] = "1"  # the tests already use every core
remember_answers()

# The libraries and the tests themselves are a great many objects, which the collector would scan again and again.
gc.set_threshold(100_000, 10, 20)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="no slow folders, French twins or replays, and few examples")


def pytest_configure(config):
    settings.load_profile("quick" if config.getoption("quick") else "seeded")


def pytest_ignore_collect(collection_path, config):
    return True if config.getoption("quick") and collection_path.stem in SLOW else None


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """One for the whole run, which parallel runners share."""
    base = tmp_path_factory.getbasetemp()
    os.environ["FATIGUEBOOK_CACHE"] = str((base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache")


class _Failing(logging.Handler):
    def emit(self, record):
        pytest.fail(f"{record.name} logged: {record.getMessage()}")


@pytest.fixture(scope="session", autouse=True)
def _logged_warnings_fail():
    for name in ("weasyprint", "fontTools"):
        logging.getLogger(name).addHandler(_Failing(logging.WARNING))


@pytest.fixture(scope="session")
def girder(tmp_path_factory):
    """The plate girder sample, built once."""
    return fatiguebook.build(SAMPLES / "plate-girder.yaml", tmp_path_factory.mktemp("girder"))


@pytest.fixture(scope="session")
def firm(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    issuer = certify(folder, "Example Issuer", days=(-900, 9000))
    people = {role: certify(folder, f"Example {role.capitalize()}", issuer) for role in (*ROLES, "engineer")}
    return SimpleNamespace(issuer=issuer, trust=issuer.pem, **people)


@pytest.fixture(autouse=True)
def _every_job_also_in_french(request, monkeypatch):
    """Whatever wording a test of the calculations reaches must have its French, and whatever arithmetic must replay."""
    calculates = {"checks", "inputs", "job", "standards", "validation"} & set(request.path.relative_to(ROOT).parts)
    if not calculates or request.config.getoption("quick"):
        return
    run_job, runs = run.run_job, itertools.count()

    def twice(job):
        result = run_job(job)
        if len(result.checks) < 200:
            assert replay(result.to_json()).faults == []
        if not result.language and len(result.checks) < 200 and next(runs) < TWINS_PER_TEST:
            check_french_twin(job, result)
        return result

    monkeypatch.setattr(run, "run_job", twice)
