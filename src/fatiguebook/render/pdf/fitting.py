"""One check's sheets, with its plot sized to suit them."""

from fatiguebook.render.figures import plots
from fatiguebook.render.pdf.copy import Copy
from fatiguebook.render.pdf.part import Part
from fatiguebook.render.pdf.ready_plots import ReadyPlot
from fatiguebook.render.pdf.typesetter import Layout, Typesetter

_SMALLEST_PLOT, _LARGEST_PLOT = 150.0, 350.0
_PLOT_IN_A_RUN = 180.0
_SLACK = 6.0  # margins that collapse at a page break come back when it goes


def typeset(typesetter: Typesetter, copy: Copy) -> Part:
    layout = _fitted(typesetter, copy)
    return typesetter.write(layout, tagged=copy.tagged, runs_on=bool(copy.after), continues=copy.continues)


def _fitted(typesetter: Typesetter, copy: Copy) -> Layout:
    """A lone plot gives way where that saves a sheet, and grows where the last would be mostly empty."""

    taken = copy.after.depth - copy.after.headings * copy.continues if copy.after else 0

    def lay_out(height: float) -> Layout:
        return typesetter.lay_out(copy.html, [ReadyPlot(plot, height) for plot in copy.plots], taken)

    if not copy.is_fitted:
        return lay_out(_PLOT_IN_A_RUN)
    layout = lay_out(plots.HEIGHT)
    if len(layout.sheets) == 1 or sum(not plot.shape for plot in copy.plots) != 1:
        return layout
    before, last = layout.sheets[-2:]
    lower = plots.HEIGHT - (last.used - before.free) - _SLACK
    if _SMALLEST_PLOT <= lower < plots.HEIGHT and len((tight := lay_out(lower)).sheets) < len(layout.sheets):
        return tight
    if last.free > last.used and len((roomy := lay_out(_LARGEST_PLOT)).sheets) == len(layout.sheets):
        return roomy
    return layout
