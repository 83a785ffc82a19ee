"""What a check can conclude."""

from typing import Literal

from fatiguebook.record.prose import say

Verdict = Literal["pass", "fail", "exempt", "info"]

#: As the sheets print them. Verification holds old packages to these words, so their translations never change.
VERDICT_WORDS: dict[str, str] = {
    "pass": say("PASS"),
    "fail": say("FAIL"),
    "exempt": say("EXEMPT"),
    "info": say("INFO"),
}
#: Follows a verdict that open items hang over, unless it is a failure. Its translation never changes either.
SUBJECT_TO_OPEN_ITEMS = say("subject to open items")
#: As a list of changes has them.
VERDICT_NAMES: dict[str, str] = {
    "pass": say("pass"),
    "fail": say("fail"),
    "exempt": say("exempt"),
    "info": say("info"),
}
