"""How today's version would judge a signed package of an earlier one differently."""

from typing import Literal, get_args

from fatiguebook.record.base import Record
from fatiguebook.record.changes import Outcome

#: The gravest first.
AdvisoryKind = Literal["now fails", "refused", "changed", "open item"]
ADVISORY_KINDS: tuple[AdvisoryKind, ...] = get_args(AdvisoryKind)


class Advisory(Record):
    """`check` and `item` are ids, where it is about one. `before` is a check as recorded, and `after` as it is now."""

    kind: AdvisoryKind
    text: str
    check: str = ""
    item: str = ""
    before: Outcome | None = None
    after: Outcome | None = None
    #: The check's under the other reading that an open item gives.
    other_utilization: float | None = None

    @property
    def rank(self) -> tuple[int, float]:
        """Sorts the gravest first, and within a kind the highest utilization."""
        utilization = self.after.utilization if self.after else None
        return ADVISORY_KINDS.index(self.kind), -(utilization.number if utilization else self.other_utilization or 0)
