from types import SimpleNamespace

import pytest

import fatiguebook
from fatiguebook.record.signature import ROLES
from tests.support.jobs import constant, job
from tests.support.signing import PASSPHRASE, clock


@pytest.fixture(scope="session")
def stages(firm, tmp_path_factory):
    """One small package's bytes at each status."""
    pdf = fatiguebook.build(job(constant("B", "125 MPa", 1_250_000)), tmp_path_factory.mktemp("stages")).pdf
    found = {"draft": pdf.read_bytes()}
    for role in ROLES:
        report = fatiguebook.sign(pdf, role, getattr(firm, role).key, PASSPHRASE, trust=firm.trust, licence=f"L-{role}")
        found[report.status] = pdf.read_bytes()
    return SimpleNamespace(html=pdf.with_suffix(".html").read_text(encoding="utf-8"), **found)


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (tmp_path / "package.pdf").write_bytes(data)
        return tmp_path / "package.pdf"

    return save


@pytest.fixture
def verify(firm, saved):
    return lambda data, **options: fatiguebook.verify(saved(data), **{"trust": firm.trust} | options)


@pytest.fixture(scope="session")
def tsa(firm, tmp_path_factory):
    return clock(tmp_path_factory.mktemp("clock"), firm.issuer)
