"""The engineer's own calculations, written briefly."""

from tests.support.jobs import one, refusal


def calculation(given=None, limits=(), **steps):
    return {
        "kind": "calculation",
        "given": [{"name": name, "value": value} for name, value in (given or {}).items()],
        "steps": [{"name": name, "formula": formula} for name, formula in steps.items()],
        "limits": [{"name": f"Limit {at}", "demand": d, "resistance": r} for at, (d, r) in enumerate(limits, 1)],
    }


def worked(formula, **given):
    found = one(calculation(given, x=formula)).values["x"]
    return found.value, found.unit


def refused(formula, **given):
    return " ".join(refusal(calculation(given, x=formula)).split())


DUTY = {
    "table": "Duty",
    "columns": [
        {"name": "share", "description": "Share"},
        {"name": "M"},
        {"name": "n", "formula": "share*N"},
        {"name": "f", "formula": "M/S"},
    ],
    "rows": [["Full", "10%", "900 kN·m"], ["Empty", "90%", "450 kN·m"]],
}
WITH_DUTY = calculation({"N": "2e6", "S": "10e6 mm^3"}) | {"id": "C1", "steps": [DUTY]}
