"""The commented job that a new user starts from."""

import datetime
from importlib import resources


def starter_job(date: datetime.date, name: str = "starter.yaml") -> str:
    text = resources.files("fatiguebook.job").joinpath(name).read_text(encoding="utf-8")
    return text.replace("TODAY", date.isoformat())
