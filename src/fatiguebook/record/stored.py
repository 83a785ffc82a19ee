"""The result as it is stored: its fingerprint, and reading it back."""

import json

from pydantic import ValidationError

from fatiguebook.record.problems import InputError, Problem
from fatiguebook.record.replay.numerals import fingerprint as fingerprint
from fatiguebook.record.result import RESULT_FORMAT, PackageResult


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
