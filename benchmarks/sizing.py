"""The processor time of `size` beside one `check`, when it finds shapes early and when it tries the whole table."""

import json
from pathlib import Path

import yaml

from benchmarks.measure import SAMPLES, command, python, report

_WHOLE_TABLE = (
    "import fatiguebook, sys; (found,) = fatiguebook.size(sys.argv[1]); assert sum(found.rejected.values()) == 283"
)


def _variant(folder: Path, name: str, **changes: object) -> Path:
    job = yaml.safe_load((SAMPLES / "crane-runway.yaml").read_text("utf-8"))
    del job["checks"][0]["cap_weld"]
    job["checks"][0] |= {"section": "W610x125", **changes}
    (path := folder / f"{name}.json").write_text(json.dumps(job, default=str))
    return path


def main(folder: Path) -> None:
    check, size = (command(name, SAMPLES / "crane-runway.yaml", best_of=3).cpu_seconds for name in ("check", "size"))
    report("check, the crane runway", check, "s")
    report("size, the crane runway", size, "s", 5)
    endless = [{"wheel_load": f"{share}%", "per_day": 100_000} for share in (100, 75, 40)]
    details = [{"id": "D1", "detail": {"category": "E1"}, "at": "worst", "height": "bottom"}]
    stops = {
        "deflection": {"deflection_limits": {"vertical": 10_000}, "spans": ["14 m"]},
        "fatigue": {"duty": endless, "details": details, "spans": ["12 m", "15 m", "12 m"]},
    }
    for name, changes in stops.items():
        path = _variant(folder, name, **changes)
        seconds = min(python("-c", _WHOLE_TABLE, path).cpu_seconds for _ in range(3))
        report(f"size, all 283 shapes fail on {name}", seconds, "s", 5)
        report(f"size, all 283 shapes fail on {name}, over check", seconds / check, "x")
