"""A sample's checks are invented, so each holds an open item until someone has edited or confirmed it."""

from contextlib import suppress
from typing import Any

from fatiguebook.inputs.doubts import LONGEST_ID
from fatiguebook.service.editing import job_text
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.wording import LANGUAGES, Words

_PREFIX = "sample-"
#: A change to these leaves the sample's numbers as they were.
_LABELS = ("id", "title", "notes", "figures", "source", "description", "cite")


def _hold(name: str, language: str) -> dict[str, str]:
    words = Words(language)
    text = words(
        "{name} still has the values of a sample. Replace them with the project’s, or confirm them.", name=name
    )
    return {"id": (_PREFIX + name)[:LONGEST_ID].rstrip(), "text": text}


def _unlabelled(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _unlabelled(value) for key, value in node.items() if key not in _LABELS}
    return list(map(_unlabelled, node)) if isinstance(node, list) else node


def _substance(job: dict[str, Any]) -> dict[str, Any]:
    """What each check says, by its id, and each schedule by its file."""
    return {
        " ".join(str(entry.get(name)).split()): _unlabelled(entry)
        for key, name in (("checks", "id"), ("schedules", "file"))
        for entry in job_text.list_in(job, key)
        if isinstance(entry, dict)
    }


def _held(job: dict[str, Any], names: list[str]) -> dict[str, Any]:
    """The holds that the job has for any of these, by name."""
    items = job_text.list_in(job, "open_items")
    return {name: hold for name in names for language in LANGUAGES if (hold := _hold(name, language)) in items}


def _language(job: dict[str, Any]) -> str:
    return "fr" if str(job.get("language")).lower().startswith("fr") else "en"


def with_holds(text: str) -> str:
    job = job_text.read(text)
    added = [_hold(name, _language(job)) for name in _substance(job)]
    return job_text.with_key(text, "open_items", [*job_text.list_in(job, "open_items"), *added])


def following(before: str, after: str) -> str:
    """`after`, with a hold on every check that is still as a held one was: a copy and a new name change nothing."""
    if _PREFIX not in after or not (job := job_text.read(after)):
        return after
    earlier = job_text.read(before)
    was, now = _substance(earlier), _substance(job)
    holds = _held(job, [*was, *now])
    if not holds:
        return after
    # An editor that is still open has the holds that an earlier save released, and must not bring them back.
    unedited = [was[name] for name in _held(earlier, list(was)) if name in holds]
    wanted = [holds.get(name) or _hold(name, _language(job)) for name, says in now.items() if says in unedited]
    items = [item for item in job_text.list_in(job, "open_items") if item in wanted or item not in holds.values()]
    released = {hold["id"] for hold in holds.values() if hold not in wanted}
    confirmations = job_text.list_in(job, "confirmations")
    kept = [each for each in confirmations if not (isinstance(each, dict) and str(each.get("item")) in released)]
    with suppress(Refusal):  # where the layout cannot be edited, the holds stay
        text = job_text.with_key(after, "open_items", [*items, *(hold for hold in wanted if hold not in items)])
        return text if kept == confirmations else job_text.with_key(text, "confirmations", kept)
    return after
