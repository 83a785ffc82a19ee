"""Quick proofs that a shape fails, so that sizing need not work its sheets. Each takes less load than the part does."""

from fatiguebook.mechanics import miner
from fatiguebook.readers.units import Amount
from fatiguebook.record.expression import Variable
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.units import size_in
from fatiguebook.record.worksheet import verdict_of
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import TOP, Flange
from fatiguebook.standards.s16_14 import cl_13_6_buckling as buckling
from fatiguebook.standards.s16_14.cl_13_5_bending import Member
from fatiguebook.standards.s16_14.kinds import flexure
from fatiguebook.standards.s16_14.kinds.remedies import failing
from fatiguebook.standards.s16_14.runway.duty import calendar
from fatiguebook.standards.s16_14.runway.factoring import rows_of
from fatiguebook.standards.s16_14.runway.inputs import RunwayDetail
from fatiguebook.standards.s16_14.runway.parts import Runway
from fatiguebook.standards.s16_14.runway.stresses import Bending


def sure_failure(runway: Runway) -> str | None:
    """The name of a part that is certain to fail. None proves nothing."""
    given, p = runway.input, runway.section.alone()
    # No class resists more than Class 1, and no rail lets a girder resist more than the clause's own length does.
    member = Member(p, runway.strength(p.sheet), 1)
    moments = {flange: _of_the_wheels(runway, flange) for flange in given.compressed}
    if failing(flexure.supported(member, moments)):
        return "bending"
    length = Variable(symbol="", quantity=(given.unbraced_length or given.longest).quantity)
    factor = Variable(symbol="", quantity=given.length_factor) if given.length_factor else None
    segment = buckling.top_loaded_segment(
        member, length, pinned=given.pinned, reversed=given.continuous, stated_factor=factor
    )
    if failing(flexure.unsupported(member, moments, segment)):
        return "buckling"
    return next((detail.id for detail in given.details if detail.takes_bending and _cracks(runway, p, detail)), None)


def _of_the_wheels(runway: Runway, compressed: Flange) -> Variable:
    """The factored moment, without the dead load."""
    analyses = [(row, runway.analysis.singly if row.singly else runway.analysis) for row in rows_of(runway.input)]
    moment = max(
        row.given.on_wheels * (analysis.sagging if compressed is TOP else analysis.hogging).placing.effect
        for row, analysis in analyses
    )
    return Variable(symbol="", quantity=Quantity.computed(moment * size_in("kN·mm", "kN·m"), "kN·m"))


def _cracks(runway: Runway, p: Properties, detail: RunwayDetail) -> bool:
    """From bending alone, at one section."""
    rated = detail.detail.on_flange(runway.profile.flange(detail.height)).rate(p.sheet, runway.setting.edition)
    if not rated.fatigue_sensitive:
        return False
    strength, (days, years) = rated.strength(p.sheet), calendar(p.sheet, runway.input, runway.setting)
    at = detail.at.value if isinstance(detail.at, Amount) else runway.analysis.sagging.at
    daily = Bending(runway, p, detail).daily(at)
    levels = miner.Levels(daily.ranges * strength.scale, daily.cycles * (days.value * years.value))
    return verdict_of(miner.damage(strength.sloped.sn, levels)) == "fail"
