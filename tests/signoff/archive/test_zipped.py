"""A bag as a ZIP file."""

import random
import stat
import zipfile

import pytest

import fatiguebook
from tests.support.jobs import FROZEN, command

BAG, TRUST = FROZEN / "format-1" / "bag", FROZEN / "format-1" / "authority.pem"
FILES = {path.relative_to(BAG).as_posix(): path.read_bytes() for path in BAG.rglob("*") if path.is_file()}


def zipped(tmp_path, *more, folder="bag é/", files=FILES):
    with zipfile.ZipFile(path := tmp_path / "bag.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in (*((folder + name, data) for name, data in files.items()), *more):
            archive.writestr(name, data)
    return path


@pytest.mark.parametrize("folder", ["bag é/", ""])
def test_it_verifies_as_its_bag_does(tmp_path, folder):
    path = zipped(tmp_path, ("__MACOSX/._bag", b""), folder=folder)
    done = command("verify", path, "--trust", TRUST, "--require", "approved")
    assert (done.returncode, done.stdout.partition(",")[0].split("\n")[0]) == (0, f"{path}: VERIFIED")
    assert "Bag complete" in done.stdout


def test_a_changed_file_is_named_and_the_temporary_folder_is_not(tmp_path):
    report = fatiguebook.verify(zipped(tmp_path, files=FILES | {"data/C-001-rev-B.pdf": b"no PDF"}), trust=TRUST)
    assert (report.ok, report.fixity.holds, "C-001-rev-B.pdf" in str(report)) == (False, False, True)
    assert "fatiguebook-" not in str(report).replace(str(tmp_path), "")


def link():
    member = zipfile.ZipInfo("bag é/data/link")
    member.external_attr = (stat.S_IFLNK | 0o777) << 16
    return member


@pytest.mark.filterwarnings("ignore:Duplicate name")
@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("../escaped", "outside the bag"),
        ("/escaped", "outside the bag"),
        ("bag é\\data\\C-001-rev-B.pdf", "outside the bag"),
        ("bag é/data/./C-001-rev-B.pdf", "twice"),
        (link(), "is a link"),
        ("beside.pdf", "not of one bag"),
        ("bag é/data/C-001-rev-B.pdf/inner", "cannot be unpacked"),
    ],
)
def test_what_is_not_plainly_one_bag_is_refused(tmp_path, name, message):
    with pytest.raises(fatiguebook.FatiguebookError, match=message):
        fatiguebook.verify(zipped(tmp_path, (name, b"1")), trust=TRUST)


def test_a_zip_that_claims_to_be_huge_is_refused_unread(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "bag.zip", "w") as archive:
        archive.writestr("bag/bagit.txt", b"")
        archive.infolist()[0].file_size = 10**9
    with pytest.raises(fatiguebook.FatiguebookError, match="far more than a bag"):
        fatiguebook.verify(path)


def test_damage_is_refused_or_reported_and_never_crashes(tmp_path):
    whole, chance = zipped(tmp_path, files={"bagit.txt": FILES["bagit.txt"]}).read_bytes(), random.Random(1)
    for _ in range(300):
        data = bytearray(whole[: chance.choice([len(whole), chance.randrange(5, len(whole))])])
        data[chance.randrange(4, len(data))] = chance.randrange(256)
        (tmp_path / "bag.zip").write_bytes(data)
        try:
            assert not fatiguebook.verify(tmp_path / "bag.zip").ok
        except fatiguebook.FatiguebookError as error:
            assert "bag.zip" in str(error)  # noqa: PT017
