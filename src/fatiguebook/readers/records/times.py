"""The time of each sample, from dates and times of day as loggers write them."""

import datetime
import re
from functools import lru_cache

from fatiguebook.readers.unreadable import Unreadable

STATE_DURATION = "State the time that the record stands for, such as duration: 7 days."
_DAY = 86_400
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_STAMP = re.compile(
    r"(?:(?P<date>\d{1,4}[-/. ](?:\d\d?|[a-z]{3})[-/. ]\d{1,4})(?:[t ,_]+|$))?"
    r"(?:(?P<first>\d{1,3}):(?P<second>\d\d)(?::(?P<third>\d\d))?(?:[.,:](?P<part>\d+))?\s*(?P<half>[ap])?(?(half)\.?m\.?))?"
    r"\s*(?:z|utc|(?P<zone>[-+]\d\d):?(?P<zone_minutes>\d\d)?)?"
)


class Stamps:
    """Only the steps between samples matter. Where dates read in several ways, each step is the shortest of them."""

    def __init__(self) -> None:
        self._moments: dict[int, float] = {}
        self._elapsed = 0.0

    def seconds(self, cell: str) -> float:
        match = _STAMP.fullmatch(cell.strip().lower())
        if not match or not (match["date"] or match["first"]):
            raise Unreadable("This is not a time or a date.", STATE_DURATION)
        time = _time_of_day(match)
        moments = {way: day + time for way, day in _days(match["date"]).items()} if match["date"] else {-1: time}
        steps = [moment - self._moments[way] for way, moment in moments.items() if way in self._moments]
        if not moments or (self._moments and not steps):
            raise Unreadable("There is no such date, as those above are written.", STATE_DURATION)
        if -1 in moments and steps and steps[0] < -_DAY / 2:  # a clock starts again at midnight
            steps = [steps[0] + _DAY]
        # Sums of small steps would drift, so they are rounded as a date's own microseconds are.
        self._elapsed = round(self._elapsed + min(steps, key=abs), 6) if steps else next(iter(moments.values()))
        self._moments = moments
        return self._elapsed


def _time_of_day(match: re.Match[str]) -> float:
    if not match["first"]:
        return 0
    first, second, part = int(match["first"]), int(match["second"]), float(f"0.{match['part'] or 0}")
    if match["third"] is None and match["part"]:
        return first * 60 + second + part
    if match["third"] is None and not (match["date"] or match["half"]):
        raise Unreadable("This could be hours and minutes, or minutes and seconds.", STATE_DURATION)
    hours = first % 12 + 12 * (match["half"] == "p") if match["half"] else first
    zone = match["zone"] or "+0"
    offset = int(zone) * 3600 + int(f"{zone[0]}{match['zone_minutes'] or 0}") * 60
    return hours * 3600 + second * 60 + int(match["third"] or 0) + part - offset


@lru_cache(64)
def _days(date: str) -> dict[int, float]:
    """The start of the day in seconds from 1970, for each order in which `date` can be read."""
    first, middle, last = re.split(r"[-/. ]", date)
    month = _MONTHS.index(middle) + 1 if middle in _MONTHS else int(middle) if middle.isdigit() else 0
    year = int(last) + 2000 * (len(last) < 4)
    orders = [(int(first), month, int(last))] if len(first) == 4 else [(year, month, int(first))]
    if len(first) < 4 and middle.isdigit():
        orders += [(year, int(first), month), *[(2000 + int(first), month, int(last))] * (len(last) < 4)]
    days = {}
    for way, order in enumerate(orders):
        try:
            days[way] = datetime.datetime(*order, tzinfo=datetime.UTC).timestamp()
        except ValueError:
            continue
    return days
