"""What is handed to a typesetter."""

from typing import TYPE_CHECKING, NamedTuple

from fatiguebook.render.pdf.part import End

if TYPE_CHECKING:
    from fatiguebook.record.plot import Plot


class Copy(NamedTuple):
    """The HTML names each plot by its place in `plots`."""

    html: str
    plots: "tuple[Plot, ...]" = ()
    tagged: bool = True
    #: False where a check has several parts, whose plots are all of one height.
    is_fitted: bool = True
    #: Where the part before it ends, if it runs on from there.
    after: End | None = None
    #: Its first table is the rest of that part's last.
    continues: bool = False

    def inputs(self) -> list[str]:
        return [self.html, repr(self[2:]), *(plot.model_dump_json() for plot in self.plots)]


#: Each copy runs on from the one before it.
Run = list[Copy]
