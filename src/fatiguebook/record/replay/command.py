"""The command."""

import json
import sys
from pathlib import Path

from fatiguebook.record.replay.pdf import NoRecord, record_in
from fatiguebook.record.replay.whole import NOT_REPLAYED, replay

_NOT_PROVED = f"""
This does not prove:
- who signed, or that the file is as they signed it: see the attached page on checking the signatures;
- that the sheets print this record: compare the fingerprint with the title block, and the verdicts with the summary;
- that the inputs are right, or that the formulas and constants are those of the standard.
{NOT_REPLAYED}"""


def _show(line: str) -> None:
    """The record's own text cannot send the terminal a command, or start a line of its own."""
    text = "".join(character if character.isprintable() else " " for character in line)
    print(text.encode(encoding := sys.stdout.encoding or "ascii", "replace").decode(encoding))


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        print("Usage: python3 recheck.py FILE.pdf")
        return 1
    try:
        result_json = record_in(Path(arguments[0]).read_bytes())
    except Exception as error:  # a damaged file can fail anywhere, in any way
        _show(f"{arguments[0]}: NOT RECHECKED. No record can be taken from it: {_cause(error)}.")
        return 1
    found = replay(result_json)
    _show(f"{arguments[0]}: the record's arithmetic {'holds' if found.holds else 'DOES NOT HOLD'}.")
    for line in found.faults or [*_contents(result_json), *found.summary()]:
        _show(f"  {line}")
    print(_NOT_PROVED)
    return 0 if found.holds else 1


def _cause(error: Exception) -> str:
    if isinstance(error, OSError):
        return f"it cannot be read ({error.strerror})"
    return str(error) if isinstance(error, NoRecord) else "it is damaged, or is not a fatiguebook package"


def _contents(result_json: bytes) -> list[str]:
    record = json.loads(result_json)
    failing = ", ".join(check["id"] for check in record["checks"] if check["verdict"] == "fail")
    verdict = f"{record['verdict'].upper()}{f' ({failing})' if failing else ''}"
    return [
        f"Fingerprint: {record['fingerprint']}",
        f"Calculation result: {verdict}; open items: {len(record['open_items'])}",
    ]


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
