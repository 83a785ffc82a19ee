"""CSA S16-19. The program does not hold its text, so it runs CSA S16-14, cites that, and says so."""

from fatiguebook.lazy import LazyTable
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.edition import FATIGUE_KINDS, S16Of2014

TITLE = "Design of steel structures. CSA Group, 2019."
OPEN_ITEM = "s16-19-method"


class S16Of2019(S16Of2014):
    name = "CSA S16-19"
    kinds = LazyTable(FATIGUE_KINDS)
    scope_note = "Only its fatigue checks are implemented."
    title = say("{title} Applied with the method and constants of CSA S16-14.", title=TITLE)

    def introduce(self, sheet: Worksheet) -> None:
        super().introduce(sheet)
        S16Of2014().introduce(sheet)
        sheet.stated(
            "Method and constants",
            S16Of2014.name,
            say("In place of {name}; see item {open_item}", name=self.name, open_item=OPEN_ITEM),
        )
        sheet.assume(say("CSA S16-19 is applied with the method, constants and clause numbers of CSA S16-14."))
        sheet.open_item(
            OPEN_ITEM,
            say(
                "These checks use the method, detail categories and constants of CSA S16-14, and cite its clauses. "
                "Confirm that the printed CSA S16-19 agrees with each one that is used."
            ),
        )
