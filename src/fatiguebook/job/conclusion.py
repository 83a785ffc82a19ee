"""What a package concludes from all its checks."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal

from fatiguebook.record.prose import Prose, first_few, join, say
from fatiguebook.record.result import CheckResult

_CHECKS_NAMED = 8


def package_verdict(checks: Sequence[CheckResult]) -> Literal["pass", "fail", "info"]:
    verdicts = {check.verdict for check in checks}
    return "fail" if "fail" in verdicts else "info" if verdicts == {"info"} else "pass"


def package_conclusion(checks: Sequence[CheckResult], open_items: int) -> Prose:
    count = Counter(check.verdict for check in checks)
    failing = [check.id for check in checks if check.verdict == "fail"]
    sentences = []
    if failing:
        template = (
            "{failing} of {all} checks fails: {named}."
            if len(failing) == 1
            else "{failing} of {all} checks fail: {named}."
        )
        if len(checks) == 1:
            template = "The check fails: {named}."
        sentences.append(say(template, failing=len(failing), all=len(checks), named=some_ids(failing)))
    elif count["pass"] == len(checks):
        sentences.append(say("All {all} checks pass." if len(checks) > 1 else "The check passes.", all=len(checks)))
    elif count["pass"]:
        sentences.append(_counted(count["pass"], say("1 check passes."), say("{count} checks pass.")))
    sentences += [
        _counted(count["exempt"], say("1 check is exempt."), say("{count} checks are exempt.")),
        _counted(
            count["info"],
            say("1 calculation is for information."),
            say("{count} calculations are for information."),
        ),
        say(
            "Nothing is checked against a limit; the summary has the findings." if count["info"] == len(checks) else ""
        ),
        _counted(open_items, say("1 open item remains."), say("{count} open items remain.")),
    ]
    for plugin in dict.fromkeys(check.plugin for check in checks if check.plugin):
        named = some_ids([check.id for check in checks if check.plugin == plugin])
        sentences.append(say("The plugin {plugin}, not fatiguebook, worked {named}.", plugin=str(plugin), named=named))
    return join(sentences)


def some_ids(ids: Sequence[str]) -> Prose:
    return first_few(ids, _CHECKS_NAMED)


def _counted(count: int, one: str, several: str) -> Prose:
    return say("" if not count else one if count == 1 else several, count=count)
