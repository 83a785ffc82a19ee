"""Times as UTC text, which sorts, hashes and backs up the same way in every database."""

import datetime


def now(**later_by: float) -> str:
    moment = datetime.datetime.now(datetime.UTC) + datetime.timedelta(**later_by)
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ")


def today() -> datetime.date:
    """By the server's own time zone, for the dates that documents print."""
    return datetime.datetime.now().astimezone().date()
