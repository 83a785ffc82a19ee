"""The commented job that a new user starts from."""

import datetime
from importlib import resources


def starter_job(date: datetime.date) -> str:
    text = resources.files("fatiguebook.job").joinpath("starter.yaml").read_text(encoding="utf-8")
    return text.replace("TODAY", date.isoformat())
