"""What fitted curves and crack growth cite. Neither is a rule of a standard."""

from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.prose import say

# English: a title is cited as it was published.
REPORT = Reference(
    document=say("Comeau and Kulak (1979)"),
    title="Fatigue Strength of Welded Steel Elements. Structural Engineering Report 79, University of Alberta.",
)


def report(part: str) -> Citation:
    return Citation(document=REPORT.document, part=part)


def method(name: str) -> Citation:
    """For mathematics that the step itself, or the design basis, states in full."""
    return Citation(document=say("Stated method"), part=say(name))
