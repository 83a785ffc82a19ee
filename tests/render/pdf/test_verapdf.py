"""veraPDF judges each standard that a package claims. `make test-verapdf` installs it; without it these fail."""

import json
import shutil
import subprocess

import pikepdf
import pytest

import fatiguebook
from fatiguebook.record.signature import ROLES
from tests.support.jobs import SAMPLES, constant, job
from tests.support.signing import PASSPHRASE, clock, serving
from tests.support.tags import claims, unruly_job

pytestmark = pytest.mark.verapdf

BOTH = {"3b", "ua1"}
#: Each package, and what it must claim.
CLAIMS = {"draft": BOTH, "french": BOTH, "unruly": BOTH, "appended": {"3b"}, "approved": BOTH, "renewed": BOTH}


def verapdf(flavour, paths):
    """The rules that each file breaks, by its stem. One run takes them all, because Java is slow to start."""
    done = subprocess.run(
        ["verapdf", "--flavour", flavour, "--format", "json", *map(str, paths)], capture_output=True, encoding="utf-8"
    )
    assert done.returncode in (0, 1), done.stderr
    faults = {}
    for each in json.loads(done.stdout)["report"]["jobs"]:
        (verdict,) = each["validationResult"]
        broken = [f"{rule['clause']}: {rule['description']}" for rule in verdict["details"]["ruleSummaries"]]
        assert verdict["compliant"] == (not broken)
        faults[next(path.stem for path in paths if each["itemDetails"]["name"].endswith(path.name))] = broken
    return faults


@pytest.fixture(scope="module")
def packages(tmp_path_factory, girder, firm):
    folder = tmp_path_factory.mktemp("packages")
    jobs = {
        "french": job(constant(), language="fr"),
        "unruly": unruly_job(),
        "approved": job(constant() | {"title": "Сварка ᐃᓄᒃ שלום office"}),
        "appended": SAMPLES / "firm-submittal.yaml",
    }
    built = {name: fatiguebook.build(source, folder / name).pdf for name, source in jobs.items()}
    built |= {"draft": girder.pdf}
    paths = {name: shutil.copy(pdf, folder / f"{name}.pdf") for name, pdf in built.items()}
    with serving(clock(folder, firm.issuer).reply) as url:
        for role in ROLES:
            # The last signature brings validation data and a timestamp with it.
            server = url if role == ROLES[-1] else ""
            key = getattr(firm, role).key
            fatiguebook.sign(paths["approved"], role, key, PASSPHRASE, trust=firm.trust, timestamp_url=server)
        paths["renewed"] = shutil.copy(paths["approved"], folder / "renewed.pdf")
        fatiguebook.renew(paths["renewed"], timestamp_url=url, trust=firm.trust)
    assert paths["renewed"].stat().st_size > paths["approved"].stat().st_size
    return paths


def test_each_package_makes_its_claims(packages):
    assert {name: claims(path) for name, path in packages.items()} == CLAIMS


@pytest.mark.parametrize("flavour", sorted(BOTH))
def test_every_claim_holds(packages, flavour):
    claiming = {name: path for name, path in packages.items() if flavour in claims(path)}
    assert verapdf(flavour, list(claiming.values())) == {name: [] for name in claiming}


def test_a_fault_would_be_found(girder, tmp_path):
    with pikepdf.open(girder.pdf) as pdf:
        del pdf.Root.StructTreeRoot
        pdf.save(path := tmp_path / "untagged.pdf")
    assert verapdf("ua1", [path])["untagged"]
