"""Walking from the first signature to the end of the file."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from fatiguebook.signoff import pades
from fatiguebook.signoff.history import step, store
from fatiguebook.signoff.history.state import Ref, State, cause_of
from fatiguebook.signoff.report import Comment
from fatiguebook.signoff.trust.evidence import Evidence

_MOST_REVISIONS = 1000
_ROOM = re.compile(r"reported number of objects \((\d+)\).*\((\d+)\)")


@dataclass(frozen=True)
class _Reached:
    """Where a walk ended, on a signature and with nothing amiss. `tolerated` are the repairs of its first revision."""

    state: State
    revisions: int
    tolerated: set[str]


@dataclass
class History:
    #: Each with the length of the file before it: it follows the signatures that end there or earlier.
    faults: list[tuple[int, str]] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    comment_objects: set[int] = field(default_factory=set)
    #: The validation data of every revision, so that none is lost by being dropped from a later one.
    evidence: Evidence = field(default_factory=Evidence)
    reached: _Reached | None = None

    def is_altered_after(self, signature: pades.EmbeddedSignature) -> bool:
        return any(start >= signature.end for start, _ in self.faults)


def read_history(
    pdf: pades.SignedPdf, signatures: Sequence[pades.EmbeddedSignature], earlier: History | None = None
) -> History:
    """`earlier` is what this process found of the file before it was added to. That part need not be walked again."""
    history, data = History(), pdf.data
    if valid := [signature for signature in signatures if not signature.fault]:
        try:
            _walk(pdf, valid, history, earlier or History())
        except Exception as error:  # a damaged file can fail anywhere in the parser, in any way
            history.faults.append((len(data), f"What follows the first signature is malformed ({cause_of(error)})."))
    return history


def _repairs(state: State) -> set[str]:
    """A table that leaves room for more objects than there are misleads no reader."""
    found = set(map(cause_of, state.pdf.get_warnings()))
    counts = {cause: _ROOM.search(cause) for cause in found}
    return {cause for cause, count in counts.items() if not (count and int(count[1]) > int(count[2]))}


def _walk(
    pdf: pades.SignedPdf, signatures: Sequence[pades.EmbeddedSignature], history: History, earlier: History
) -> None:
    data = pdf.data
    reached = earlier.reached if earlier.reached and data.startswith(earlier.reached.state.data) else None
    start = len(reached.state.data) if reached else signatures[0].end
    waiting = [item for item in signatures[1:] if not reached or item.end > start]
    updates = pades.updates_after(pdf, start)
    if (revisions := len(updates) + (reached.revisions if reached else 0)) > _MOST_REVISIONS:
        raise ValueError(f"it has {revisions} revisions")
    old = reached.state if reached else State(data[:start])
    history.evidence = earlier.evidence if reached else store.evidence_in(old)
    tolerated = reached.tolerated if reached else _repairs(old)
    comments: dict[Ref | str, Comment | None] = {}
    for update in updates:
        old.lighten()
        signature = waiting[0] if waiting else None
        # Tools differ on whether they sign the line break that ends the file.
        is_made = bool(signature and not data[min(signature.end, update.end) : max(signature.end, update.end)].strip())
        end = waiting.pop(0).end if is_made else update.end
        touched = update.freed | set(update.written)
        new = State(data[:end], {item: node for item, node in old.nodes.items() if item.number not in touched})
        found = step.compare(old, new, update, signature, is_made, comments)
        history.evidence += store.evidence_in(new)
        # What one reader has to repair, another may read differently.
        repairs = sorted(_repairs(new) - tolerated)
        found.faults += [f"A later revision can be read in more than one way ({cause})." for cause in repairs[:1]]
        if signature and is_made and not signature.is_document_timestamp:
            found.faults += [
                f'"{signature.field}" was signed although the signature in "{earlier.field}" had locked it.'
                for earlier in signatures
                if earlier.end < signature.end and earlier.locks(signature.field)
            ]
        history.faults += [(start, fault) for fault in found.faults]
        comments |= found.comments
        old, start = new, end
    history.comments = [comment for comment in comments.values() if comment]
    if comments and not history.comments:
        history.faults.append((start, "The window of a comment was added, with no comment."))
    history.comment_objects = {key.number for key in comments if isinstance(key, Ref)}
    history.faults += [(item.end, f'The signature in "{item.field}" is of no whole revision.') for item in waiting]
    if start != len(data):
        history.faults.append((start, "Bytes were added at the end of the file."))
    # Each revision was read only where its table pointed. A fresh reading shows whether anything else moved with it.
    if updates and not history.faults and not comments and not old.reads_the_same_afresh():
        history.faults.append((len(data), "A later revision gave a signed object another meaning."))
    if not history.faults and not comments and signatures[-1].end == len(data):
        old.lighten()
        history.reached = _Reached(old, revisions, tolerated)
