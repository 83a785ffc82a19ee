"""A small runway for the tests: two 125 kN wheels, 3 m apart, on a span of 9 m."""

from tests.support.jobs import run

CRANE = {"capacity": "150 kN", "wheels": ["125 kN", "125 kN"], "spacings": ["3 m"], "side_thrust": "9 kN"}
FACTORS = {"dead": 1.25, "live": 1.5, "side_thrust": 1.4, "impact": 1.2, "fatigue_impact": 1, "source": "For the test"}
CAPPED = {"shape": "W610x125", "cap": "C380x50.4"}
RAIL = {"height": "135 mm", "eccentricity": "6 mm"}
#: It passes without its rail, and fails on it.
ON_A_RAIL = {
    "section": "W610x155",
    "rail": RAIL,
    "dead_load": "0.6 kN/m",
    "cranes": [CRANE | {"capacity": "90 kN", "wheels": ["90 kN", "90 kN"], "side_thrust": "5.5 kN"}],
    "factors": FACTORS | {"side_thrust": 1.5, "impact": 1.25},
    "duty": [{"wheel_load": "100%", "per_day": 20}],
}


def detail(category="C", at="4.5 m", height="bottom", name="D1"):
    rated = {"category": category} if isinstance(category, str) else category
    return {"id": name, "detail": rated, "at": at, "height": height}


def runway(**keys):
    return {
        "id": "R1",
        "kind": "crane-runway",
        "spans": ["9 m"],
        "section": "W610x125",
        "yield_strength": "350 MPa",
        "dead_load": "0.5 kN/m",
        "bearing": {"wheel": "150 mm", "support": "200 mm"},
        "cranes": [CRANE],
        "factors": FACTORS,
        "days_per_year": 250,
        "duty": [{"wheel_load": "100%", "per_day": 100}],
        "details": [detail()],
    } | keys


def parts(**keys):
    """By what follows the runway's id; its own result is under the empty name."""
    return {check.id.partition(".")[2]: check for check in run(runway(**keys)).checks}
