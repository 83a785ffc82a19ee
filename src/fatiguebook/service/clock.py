"""Times as UTC text, which sorts, hashes and backs up the same way in every database."""

import datetime

_FORM = "%Y-%m-%dT%H:%M:%SZ"


def now(**later_by: float) -> str:
    return (datetime.datetime.now(datetime.UTC) + datetime.timedelta(**later_by)).strftime(_FORM)


def shifted(time: str, **later_by: float) -> str:
    return (datetime.datetime.fromisoformat(time) + datetime.timedelta(**later_by)).strftime(_FORM)


def today() -> datetime.date:
    """By the server's own time zone, for the dates that documents print."""
    return datetime.datetime.now().astimezone().date()
