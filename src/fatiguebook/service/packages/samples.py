"""The jobs that a new package can start from."""

import datetime
from collections.abc import Mapping
from pathlib import Path

import fatiguebook
from fatiguebook.job.starter import starter_job
from fatiguebook.render.assets import TEMPLATES
from fatiguebook.service.refusals import Refusal

STARTER = "starter"

_STARTERS = {STARTER: "starter.yaml", "crane-starter": "crane-starter.yaml"}


def _paths() -> dict[str, Path]:
    found = sorted(TEMPLATES.with_name("samples").glob("*.yaml"))
    return {
        path.stem: path for path in found if "\nchecks:" in (text := path.read_text("utf-8")) or "\nschedules:" in text
    }


def names() -> list[str]:
    return [*_STARTERS, *_paths()]


def sample(name: str, today: datetime.date) -> tuple[str, Mapping[str, bytes]]:
    """A sample's text and the files that it names."""
    if name in _STARTERS:
        return starter_job(today, _STARTERS[name]), {}
    if name not in _paths():
        raise Refusal(f"There is no such sample. Choose from: {', '.join(names())}.", "sample")
    job = fatiguebook.load_job(_paths()[name])
    return job.data.decode(), job.files
