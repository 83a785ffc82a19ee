"""The result as it is stored: its fingerprint, and reading it back."""

import hashlib
import json
from typing import Any

from pydantic import ValidationError

from fatiguebook.record.problems import InputError, Problem
from fatiguebook.record.result import RESULT_FORMAT, PackageResult

_NOT_CONTENT = ("fingerprint", "software")


def fingerprint(result: dict[str, Any]) -> str:
    """SHA-256 of the canonical form of a result's JSON, which holds every input as well as every outcome."""
    content = _canonical({key: value for key, value in result.items() if key not in _NOT_CONTENT})
    return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _canonical(node: Any) -> Any:
    # Empty members are left out, so that a later release may add optional ones. Numbers keep ten figures, so that
    # machines whose last bits differ still agree.
    if isinstance(node, dict):
        return {key: _canonical(value) for key, value in node.items() if value not in (None, "", [], {})}
    if isinstance(node, list):
        return [_canonical(item) for item in node]
    if isinstance(node, int | float) and not isinstance(node, bool):
        return f"{node + 0.0:.9e}"
    return node


def with_fingerprint(result: PackageResult) -> PackageResult:
    return result.model_copy(update={"fingerprint": fingerprint(result.model_dump(mode="json"))})


def parse_result(data: bytes | str, name: str) -> PackageResult:
    """Read a result's JSON, refusing one that was edited after it was computed."""

    def refusal(message: str, fix: str = "Build the package again from its job file.") -> InputError:
        return InputError([Problem(name, message, fix)])

    try:
        raw = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise refusal(f"This is not JSON ({error}).") from None
    if not isinstance(raw, dict) or "fingerprint" not in raw:
        raise refusal("This is not a fatiguebook result.", "Give the .json file that the build wrote.")
    if raw.get("format") != RESULT_FORMAT:
        raise refusal(f"This release cannot read result format {raw.get('format')}.", "Upgrade fatiguebook.")
    try:
        result = PackageResult.model_validate(raw)
    except ValidationError as error:
        first = error.errors()[0]
        raise refusal(
            f"The result cannot be read at {'.'.join(map(str, first['loc']))}: {first['msg']}.",
            "If a later release wrote it, upgrade fatiguebook. Otherwise build the package again.",
        ) from None
    if fingerprint(raw) != result.fingerprint:
        raise refusal("The result does not match its fingerprint: it was changed after it was computed.")
    return result
