"""What another reading of one check does to the checks that use its values."""

import heapq
from collections.abc import Callable, Mapping, Sequence

from fatiguebook.checks.check import Check
from fatiguebook.job.load import Job, read_again
from fatiguebook.record.result import CheckResult, Summary


class Downstream:
    """`typed` has each entry's results as the job has them. `run` works a check in place of the entry at an index."""

    def __init__(
        self, job: Job, typed: Sequence[Sequence[CheckResult]], run: Callable[[Check, int], Sequence[CheckResult]]
    ) -> None:
        self._job, self._typed, self._run = job, typed, run
        self._index = {check.id: index for index, check in enumerate(job._checks)}
        #: By the id of a result: the entries that use it, each with its place in the order of need.
        self._users: dict[str, list[tuple[int, int]]] = {}
        for place, (entry, uses) in enumerate(job._uses.items()):
            for used in uses.ids:
                self._users.setdefault(used, []).append((place, self._index[entry]))

    def failing(self, check: Check, results: Sequence[CheckResult]) -> list[CheckResult]:
        """Those that fail only once `check`, which gives `results`, stands in place of its entry."""
        waiting = sorted({user for result in results for user in self._users.get(result.id, ())})
        if not waiting:
            return []
        others, seen = self._job._context.others.supposing(), set(waiting)
        others.put(check, results)
        turned = []
        while waiting:
            _, index = heapq.heappop(waiting)
            typed = {result.id: result for result in self._typed[index]}
            if not (user := read_again(self._job, self._job._typed(index).plain(), others)):
                turned += _newly_failing([_refused(self._typed[index][0])], typed)
                continue
            others.put(user, worked := self._run(user, index))
            turned += _newly_failing(worked, typed)
            for later in {each for result in worked for each in self._users.get(result.id, ())} - seen:
                seen.add(later)
                heapq.heappush(waiting, later)
        return turned


def _newly_failing(results: Sequence[CheckResult], typed: Mapping[str, CheckResult]) -> list[CheckResult]:
    failing = {name for name, result in typed.items() if result.verdict == "fail"}
    return [result for result in results if result.verdict == "fail" and result.id not in failing]


def _refused(typed: CheckResult) -> CheckResult:
    """A check that can no longer be worked, as when its resistance turns negative, does not pass."""
    return typed.model_copy(update={"verdict": "fail", "utilization": None, "summary": Summary()})
