"""What a replay finds."""

from collections import Counter
from dataclasses import dataclass, field


@dataclass
class Replay:
    """`unexplained` has the ids of the checks whose verdict rests on a rule in words, and not on a number."""

    faults: list[str] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)
    unexplained: list[str] = field(default_factory=list)

    @property
    def holds(self) -> bool:
        return not self.faults

    def require(self, truth: object, fault: str) -> None:
        if not truth:
            self.faults.append(fault)

    def summary(self) -> list[str]:
        kinds = ("steps", "table cells", "totals", "comparisons", "verdicts")
        lines = ["Worked again: " + ", ".join(f"{kind} {self.counts[kind]}" for kind in kinds) + "."]
        if self.unexplained:
            lines.append(f"A rule in words, which is not replayed, decides {', '.join(self.unexplained)}.")
        return lines
