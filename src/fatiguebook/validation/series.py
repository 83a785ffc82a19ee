"""Cases that are made from a table of reference values, because they are too long to type."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fatiguebook.validation.cases import read_data

# Thin-walled theory gives these two.
_APPROXIMATE = {"J": "4%", "C_w": "2%"}


def _sections(folder: Path) -> Iterator[dict[str, Any]]:
    for name, case in read_data(folder / "sectionproperties.json")["cases"].items():
        section = case["section"]
        # Plates have no fillets, so they agree to the stored digits. The table of shapes has three figures.
        tolerances = _APPROXIMATE | {"y_p": "0.01%"}
        usual = "2%" if "shape" in section else "0.001%"
        left_out = {"beta_x", *(tolerances if "cap" in section else ())}
        yield {
            "title": f"Section: {name}",
            "check": json.dumps({"kind": "section-class", "section": section, "yield_strength": "350 MPa"}).replace(
                '"', ""
            ),
            "expect": {
                f"property {symbol}": (
                    f"{float(value):.7g}".replace("e+0", "e").replace("e+", "e"),
                    tolerances.get(symbol, usual),
                )
                for symbol, value in case["expected"].items()
                if symbol not in left_out
            },
        }


def _tolerance_factors(folder: Path) -> Iterator[dict[str, Any]]:
    factors = read_data(folder / "table-10.yaml")

    def tests(count: int) -> str:
        return json.dumps([{"stress_range": "100 MPa", "cycles": 1e6 + 5e4 * index} for index in range(count)])

    yield {
        "title": "Every row of the table",
        "check": "{kind: sn-fit, slope: 3, survival: 99%, tests: $_tests}",
        "variants": [{"tests": count, "_k": k, "_tests": tests(int(count))} for count, k in factors.items()],
        "expect": {"tolerance_factor": ("$_k", "0.01")},
        "note": "The tests are made up, and only their number matters. The tolerance is one in the last place.",
    }


SERIES = {"sections": _sections, "tolerance factors": _tolerance_factors}
