"""The manual's examples run, and its links land."""

import inspect
import re
import shlex
import shutil

import pytest
import typer.main
import yaml
from typer.testing import CliRunner

import fatiguebook
from fatiguebook.cli import app
from tests.support.jobs import ROOT, SAMPLES, constant, job_text

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language, *pages):
    texts = (page.read_text("utf-8") for page in pages or PAGES)
    return [block for text in texts for block in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)]


def commands(*pages):
    lines = (shlex.split(line, comments=True) for block in blocks("sh", *pages) for line in block.splitlines())
    return [words[words.index("fatiguebook") + 1 :] for words in lines if "fatiguebook" in words[:2]]


def run(*lines):
    for words in lines:
        outcome = CliRunner().invoke(app, words)
        assert outcome.exit_code == 0, (words, outcome.output, outcome.exception)


JOBS = [block for block in blocks("yaml") if block.startswith("format:")]
FRAGMENTS = [block for block in blocks("yaml") if block not in JOBS and "file:" in block]


@pytest.mark.parametrize("text", JOBS, ids=range(len(JOBS)))
def test_a_whole_job_runs(text):
    assert fatiguebook.check(fatiguebook.parse_job(text)).checks


@pytest.mark.parametrize("text", FRAGMENTS, ids=range(len(FRAGMENTS)))
def test_a_fragment_lacks_only_its_file(text):
    keys = yaml.safe_load(text)
    whole = job_text(constant() | keys) if "loading" in keys else job_text(constant(), **keys)
    with pytest.raises(fatiguebook.InputError) as caught:
        fatiguebook.parse_job(whole)
    assert {problem.message for problem in caught.value.problems} == {"No file of this name came with the job."}


@pytest.mark.parametrize("words", commands(), ids=" ".join)
def test_a_command_is_understood(words):
    command, words = typer.main.get_command(app), list(words)
    while hasattr(command, "commands"):
        command = command.commands[name := words.pop(0)]
    assert command.make_context(name, words).args == []


def test_the_readme_and_the_sign_off_page_lead_from_nothing_to_an_archive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FATIGUEBOOK_PASSPHRASE", "an example passphrase")
    *signing, authority, issue = commands(ROOT / "docs" / "sign-off.md")
    run(*(words for words in commands(ROOT / "README.md") if words[0] != "validate"), authority, issue)
    for role in ("Designer", "Approver"):
        run([word.replace("Checker", role).replace("checker", role.lower()).replace("12345", role) for word in issue])
    for made in ("out/C-001-rev-A.pdf", "keys/authority.pem"):
        shutil.copy(made, tmp_path)
    run(*signing)
    assert len(list(tmp_path.glob("archive/*/data/C-001-rev-A.pdf"))) == 1


def test_the_python_example_runs(tmp_path, monkeypatch, capsys, girder):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(SAMPLES, "samples")
    exec(blocks("python", ROOT / "docs" / "commands.md")[0])
    assert capsys.readouterr().out.startswith("pass ")
    assert (tmp_path / "out" / girder.pdf.name).read_bytes() == girder.pdf.read_bytes()


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_land(page):
    for target, anchor in re.findall(r'(?:\]\(|src=")([^)"#:]*)#?([^)":]*)[)"]', page.read_text("utf-8")):
        found = page.parent / target if target else page
        assert found.exists(), target
        assert not anchor or anchor in anchors(found), (target, anchor)


def leaves(command, words=()):
    for name, each in command.commands.items():
        yield from leaves(each, (*words, name)) if hasattr(each, "commands") else [(" ".join((*words, name)), each)]


def test_every_command_option_and_public_name_is_listed():
    text = (ROOT / "docs" / "commands.md").read_text("utf-8")
    for name, command in leaves(typer.main.get_command(app)):
        (usage,) = re.findall(rf"(?m)^\| `{name}( [^`]*)?`", text)
        options = [each.opts for each in command.params if each.opts[0].startswith("-")]
        assert all(set(spellings) & set(re.findall(r"-[\w-]+", usage)) for spellings in options), name
    for name in fatiguebook.__all__:
        if inspect.isfunction(function := getattr(fatiguebook, name)):
            (arguments,) = re.findall(rf"`{name}\((.*?)\)`", text)
            assert re.findall(r"\w+", arguments) == list(inspect.signature(function).parameters)
        else:
            assert f"`{name}`" in text


def test_the_index_of_clauses_is_true_and_whole():
    folder = ROOT / "src" / "fatiguebook" / "standards"
    rows = re.findall(r"(?m)\| `(\w+/[\w/]+\.py)` \| (.*) \|$", (ROOT / "docs" / "contributing.md").read_text("utf-8"))
    for file, names in rows:
        for name in re.findall(r"\w+", names):
            assert re.search(rf"(?m)^(def |class )?{name}\b", (folder / file).read_text("utf-8")), (file, name)
    clauses = {
        path.relative_to(folder).as_posix() for start in ("cl", "annex") for path in folder.glob(f"*/{start}_*.py")
    }
    assert clauses <= {file for file, _ in rows}
