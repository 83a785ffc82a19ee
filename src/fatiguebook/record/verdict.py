"""What a check can conclude."""

from typing import Literal

from fatiguebook.record.phrase import phrase

Verdict = Literal["pass", "fail", "exempt", "info"]

#: As the sheets print them. Verification holds old packages to these words, so their translations never change.
VERDICT_WORDS: dict[str, str] = {
    "pass": phrase("PASS"),
    "fail": phrase("FAIL"),
    "exempt": phrase("EXEMPT"),
    "info": phrase("INFO"),
}
#: Follows a verdict that open items hang over, unless it is a failure. Its translation never changes either.
SUBJECT_TO_OPEN_ITEMS = phrase("subject to open items")
#: As a list of changes has them.
VERDICT_NAMES: dict[str, str] = {
    "pass": phrase("pass"),
    "fail": phrase("fail"),
    "exempt": phrase("exempt"),
    "info": phrase("info"),
}
