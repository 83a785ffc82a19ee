"""`loadings`: named once, and used by any number of checks."""

from collections.abc import Iterator
from dataclasses import replace

from fatiguebook.checks.model import Fault
from fatiguebook.readers.structured import MAX_VALUES, Node
from fatiguebook.record.problems import suggest

#: The keys of a check that hold a loading.
LOADING_KEYS = ("loading", "past", "future")


def share_loadings(root: Node, has_every_check: bool) -> Iterator[Fault]:
    """Put the keys of each named loading where it is used. They keep their own lines, for messages."""
    listed, checks = root.child("loadings"), root.child("checks")
    named = listed.content if listed and isinstance(listed.content, dict) else {}
    for name, loading in named.items():
        if not isinstance(loading.content, dict) or "use" in loading.content:
            yield Fault(("loadings", name), "A loading with its own kind is needed here.", "Write its keys in full.")
    if not (checks and isinstance(checks.content, list)):
        return
    used, size, misnamed = set(), 0, False
    for index, check in enumerate(checks.content):
        if not isinstance(check.content, dict):
            continue
        members = dict(check.content)  # a copy: through an alias, other checks may share them
        for key in LOADING_KEYS:
            if (node := members.get(key)) is None:
                continue
            own = {"use": node} if isinstance(node.content, str) else node.content
            if not isinstance(own, dict) or "use" not in own:
                continue
            name = str(own["use"].content).strip()
            used.add(name)
            shared = named[name].content if name in named else None
            size += named[name].values if name in named else 0
            if size > MAX_VALUES:
                message = f"Written out for every check, the loadings pass the limit of {MAX_VALUES:,} values."
                yield Fault(("loadings", name), message, "Put the long ones in files.")
                checks.content[:] = []
                return
            if name not in named:
                misnamed = True
                fix = suggest(name, named) if named else "Give the loading's keys here, or name it under loadings."
                path = ("checks", index, key)
                yield Fault((*path, "use") if own is node.content else path, "No loading has this name.", fix)
            if isinstance(shared, dict):
                members[key] = replace(node, content=shared | own)
        checks.content[index] = replace(check, content=members)
    for name in named if has_every_check and not misnamed else ():
        if name not in used:
            yield Fault(
                ("loadings", name), "No check uses this loading.", f"Give a check loading: {name}, or remove it."
            )
