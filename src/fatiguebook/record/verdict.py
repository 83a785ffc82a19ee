"""What a check can conclude."""

from typing import Literal

Verdict = Literal["pass", "fail", "exempt", "info"]
