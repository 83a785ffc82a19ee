"""The flanges and welds that a runway's own keys say it has, and that none of its details stands for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, Raised, instead
from fatiguebook.inputs.likely import as_key, key_text
from fatiguebook.mechanics.envelope import first_peak
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.standards.s16_14.runway.analysis import Analysis
from fatiguebook.standards.s16_14.runway.detail_doubts import WEB_WELD
from fatiguebook.standards.s16_14.runway.inputs import WORST, RunwayDetail
from fatiguebook.standards.s16_14.runway.model import RunwayInput
from fatiguebook.standards.s16_14.runway.profile import ROUNDING, Profile

_TOE, _PLAIN = "transverse-stiffener", "plain-member"
#: The best that each can be.
_GEOMETRY: dict[str, dict[str, str | bool]] = {
    WEB_WELD: {"weld": "fillet"},
    _TOE: {},
    _PLAIN: {"unpainted_weathering_steel": False},
}
#: A stiffener may stop short of the flange. Above this part of the depth, a toe is not that of its lower end.
_LOWER_END = 1 / 4
#: With more stiffeners than this, one is as good as at the worst section.
_MOST_STIFFENERS = 100
#: In mm: a detail this near a support is at it.
_AT_A_SUPPORT = 50


@dataclass(frozen=True)
class _Weld:
    """Or plain metal. `at` is None for the worst section."""

    type: str
    at: float | None
    height: str | Amount
    offset: Amount | None = None


def unlisted_welds(runway: RunwayInput, case: Case) -> Iterator[Doubt]:
    if any(case.results[f"{runway.id}.{detail.id}"].verdict == "fail" for detail in runway.details):
        return  # The girder already fails in fatigue, so no verdict can turn.
    yield from _Search(runway, case.setting.edition).doubts()


class _Search:
    def __init__(self, runway: RunwayInput, edition: Edition) -> None:
        self.runway, self.edition, self.profile = runway, edition, Profile.of(runway.section.build())
        self.listed = [detail for detail in runway.details if detail.takes_bending]
        self.twists = runway.factors.fatigue_side_thrust is not None

    def doubts(self) -> Iterator[Doubt]:
        runway = self.runway
        # Only over an inner support does the top of the web see tension.
        junction = max(("bottom-of-web", "top-of-web")[: 1 + runway.continuous], key=self.profile.arm)
        face = max(("bottom", "top")[: 1 + runway.continuous], key=self.profile.arm)
        faces = ("bottom", "top") if self.twists else (face,)
        why = say("The plain flange can crack too, and no listed detail covers it at the worst section.")
        yield from self._doubt(("details",), "plain-flange", why, [_Weld(_PLAIN, None, each) for each in faces])
        if runway.section.cap or runway.section.cap_plate:
            why = say("The cap is welded along the top flange, and no listed detail covers that weld.")
            level = Quantity.exact(round(self.profile.top_of_web + self.profile.top_flange.number, 2), "mm")
            edge = Amount(Quantity.exact(self.profile.half_widths[1], "mm")) if self.twists else None
            yield from self._doubt(("section",), "cap-weld", why, [_Weld(WEB_WELD, None, Amount(level), edge)])
        if self.profile.welded:
            why = say("A welded girder has a web-to-flange weld, and no listed detail covers it.")
            yield from self._doubt(("section",), "web-weld", why, [_Weld(WEB_WELD, None, junction)])
        if runway.stiffener_spacing:
            why = say("The stiffeners are welded to the web, and no listed detail covers the worst of their toes.")
            toe = self._worst_toe(runway.stiffener_spacing.value, junction)
            yield from self._doubt(("stiffener_spacing",), "stiffener-toe", why, [toe])
        if runway.bearing.stiffeners and runway.continuous:
            why = say(
                "The stiffeners at an inner support are welded to the web, and no listed detail covers their toes."
            )
            supports = Analysis(runway).beam.supports[1:-1]
            toes = [_Weld(_TOE, float(at), "top-of-web") for at in supports]
            yield from self._doubt(("bearing", "stiffeners"), "support-toe", why, toes)

    def _doubt(self, path: KeyPath, name: str, why: Prose, welds: Sequence[_Weld]) -> Iterator[Doubt]:
        missing = [weld for weld in welds if not any(self._covers(detail, weld) for detail in self.listed)]
        runway_parts = set(self.runway.part_names()) - {detail.id for detail in self.runway.details}
        details = [
            {
                "id": f"{name}-{number}" if len(missing) > 1 or name in runway_parts else name,
                "detail": {"type": weld.type, **{key: key_text(each) for key, each in _GEOMETRY[weld.type].items()}},
                "at": WORST if weld.at is None else as_key(weld.at, "mm"),
                "height": key_text(weld.height),
                **({"offset": key_text(weld.offset)} if weld.offset else {}),
            }
            for number, weld in enumerate(missing, 1)
        ]
        if details:
            # The listed details are as they were, so they need not be worked again.
            is_plain = missing[0].type == _PLAIN
            label = say("with that flange as a detail") if is_plain else say("with that weld as a detail")
            readings = instead(("details",), details, label)
            yield Doubt(path, why, readings, Raised.QUIETLY_IF_VERDICT_TURNS, name)

    def _category(self, kind: str) -> str:
        (path,) = self.edition.catalogue.paths(kind, _GEOMETRY[kind])
        assert isinstance(path.outcome, Row)
        return path.outcome.category

    def _category_of(self, listed: RunwayDetail) -> str | None:
        return listed.detail.on_flange(self.profile.flange(listed.height)).untreated_category(self.edition)

    def _is(self, listed: RunwayDetail, kind: str) -> bool:
        """Whether it is that very weld, treated or not."""
        return listed.detail.type == kind or listed.detail.category == self._category(kind)

    def _covers(self, listed: RunwayDetail, weld: _Weld) -> bool:
        """A detail covers a weld if it is that weld or a worse one, under at least its stress."""
        rank, category = self.edition.categories.index, self._category_of(listed)
        is_worse = category and not listed.detail.improvement and rank(category) >= rank(self._category(weld.type))
        is_there = not isinstance(listed.at, Amount) or (
            weld.at is not None and abs(listed.at.value - weld.at) <= _AT_A_SUPPORT
        )
        is_as_far_out = self.profile.arm(listed.height) + ROUNDING >= self.profile.arm(weld.height)
        if self.twists and (offset := self.profile.offset(weld.height, weld.offset)):
            # The two flanges differ in their lateral stress, so neither stands for the other.
            is_as_far_out &= self.profile.side(listed.height) == self.profile.side(weld.height)
            is_as_far_out &= self.profile.offset(listed.height, listed.offset) + ROUNDING >= offset
        return bool(is_worse or self._is(listed, weld.type)) and is_there and is_as_far_out

    def _worst_toe(self, spacing: float, junction: str) -> _Weld:
        """A toe that is listed tells where the stiffeners end, and may tell where they stand."""
        toes = [
            listed
            for listed in self.listed
            if self._is(listed, _TOE) and self.profile.height(listed.height) <= _LOWER_END * self.profile.top
        ]
        if not toes:
            return _Weld(_TOE, None, junction)
        height = max((toe.height for toe in toes), key=self.profile.height)
        stated = [toe.at.value for toe in toes if isinstance(toe.at, Amount)]
        count = int(self.runway.length // spacing) + 1
        if len(stated) < len(toes) or count > _MOST_STIFFENERS:
            return _Weld(_TOE, None, height)
        others = (stated[0] % spacing + number * spacing for number in range(count))
        places = [*stated, *(at for at in others if 1 <= at <= self.runway.length - 1)]
        spectra = map(Analysis(self.runway).spectrum, places)
        return _Weld(_TOE, places[first_peak([float(each.cycles @ each.ranges**3) for each in spectra])], height)
