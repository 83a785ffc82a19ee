"""The kinds of loading that belong to no standard. An edition takes those that it has rules for."""

from typing import Annotated

from fatiguebook.checks.loadings.constant import ConstantLoading
from fatiguebook.checks.loadings.history import HistoryLoading
from fatiguebook.checks.loadings.moving import MovingLoading
from fatiguebook.checks.loadings.spectrum import SpectrumLoading
from fatiguebook.inputs.fields import by_kind

#: Their cycles are counted, so that they have a damage sum.
COUNTED = {"constant": ConstantLoading, "spectrum": SpectrumLoading, "history": HistoryLoading, "moving": MovingLoading}
CountedLoading = Annotated[ConstantLoading | SpectrumLoading | HistoryLoading | MovingLoading, by_kind(COUNTED)]
OnlyConstant = Annotated[ConstantLoading, by_kind({"constant": ConstantLoading})]
