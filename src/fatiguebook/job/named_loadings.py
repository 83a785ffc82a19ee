"""`loadings`: named once, and used by any number of checks."""

from collections.abc import Iterator
from dataclasses import replace

from fatiguebook.inputs.doubts import Doubt, Raised, instead
from fatiguebook.inputs.likely import as_key
from fatiguebook.inputs.model import Fault
from fatiguebook.readers.numbers import read_number
from fatiguebook.readers.structured import MAX_VALUES, KeyPath, Node, Tree
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import suggest
from fatiguebook.record.prose import say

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
        for within, holder, key in _places(members):
            node = holder[key]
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
                path = ("checks", index, *within, key)
                yield Fault((*path, "use") if own is node.content else path, "No loading has this name.", fix)
            if isinstance(shared, dict):
                holder[key] = replace(node, content=shared | own)
        checks.content[index] = replace(check, content=members)
    for name in named if has_every_check and not misnamed else ():
        if name not in used:
            yield Fault(
                ("loadings", name), "No check uses this loading.", f"Give a check loading: {name}, or remove it."
            )


def _places(members: dict[str, Node]) -> Iterator[tuple[KeyPath, dict[str, Node], str]]:
    """The keys that hold a loading, in a check or one level down. A holder that is yielded is a copy, put in
    its place.
    """
    for name, node in list(members.items()):
        if name in LOADING_KEYS:
            yield (), members, name
        elif isinstance(node.content, dict) and "loading" in node.content:
            members[name] = replace(node, content=(holder := dict(node.content)))
            yield (name,), holder, "loading"


def _with_its_source(tree: Tree, path: KeyPath) -> tuple[str, Node, Node] | None:
    """For the loading at `path` that uses a named one: that name, the loading, and the named one."""
    node: Node | None = tree.root
    for key in path:
        node = node.child(key) if node else None
    use, named = node.child("use") if node else None, tree.root.child("loadings")
    shared = named.child(name := str(use.content).strip()) if use and named else None
    return (name, node, shared) if node and shared else None


def shared_name(tree: Tree, path: KeyPath) -> str | None:
    """The name of the loading that holds the key at `path`, if the check does not hold it itself."""
    if len(path) <= 3 or not (found := _with_its_source(tree, path[:3])):
        return None
    name, loading, shared = found
    return name if (own := loading.child(path[3])) and shared.child(path[3]) is own else None


def replaced_scales(tree: Tree, index: int) -> Iterator[Doubt]:
    """A check's scale takes the place of its named loading's, where the engineer may have meant both."""
    for key in LOADING_KEYS:
        if not (found := _with_its_source(tree, ("checks", index, key))):
            continue
        name, loading, shared = found
        own, theirs = loading.child("scale"), shared.child("scale")
        if not (own and theirs) or own is theirs:
            continue
        text = "It takes the place of “{scale}” in the loading {name}, and does not multiply it."
        why, path = say(text, scale=f"scale: {theirs.content}", name=name), (key, "scale")
        try:
            both = float(read_number(str(own.content))) * float(read_number(str(theirs.content)))
        except Unreadable:
            yield Doubt(path, why)
        else:
            value = f"{own.content}; {theirs.content}"
            yield Doubt(path, why, instead(path, as_key(both)), Raised.IF_VERDICT_TURNS, value=value)
