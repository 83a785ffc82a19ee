"""The kinds of loading that belong to no standard. An edition takes those that it has rules for."""

from typing import Annotated

from fatiguebook.checks.loadings.analysis.hot_spot import HotSpotLoading
from fatiguebook.checks.loadings.analysis.member import MemberLoading
from fatiguebook.checks.loadings.analysis.node import NodeLoading
from fatiguebook.checks.loadings.constant import ConstantLoading
from fatiguebook.checks.loadings.history import HistoryLoading
from fatiguebook.checks.loadings.moving import MovingLoading
from fatiguebook.checks.loadings.shared_keys import LoadingModel
from fatiguebook.checks.loadings.spectrum import SpectrumLoading
from fatiguebook.inputs.fields import by_kind

#: Their cycles are counted, so that they have a damage sum.
_STATED: dict[str, type[LoadingModel]] = {
    "constant": ConstantLoading,
    "spectrum": SpectrumLoading,
    "history": HistoryLoading,
    "moving": MovingLoading,
}
#: These follow several points, of which only a fatigue check can find the worst.
FROM_ANALYSIS: dict[str, type[LoadingModel]] = {
    "member": MemberLoading,
    "node": NodeLoading,
    "hot-spot": HotSpotLoading,
}
COUNTED = _STATED | FROM_ANALYSIS
Analysed = MemberLoading | NodeLoading | HotSpotLoading
CountedLoading = Annotated[ConstantLoading | SpectrumLoading | HistoryLoading | MovingLoading, by_kind(_STATED)]
FatigueLoading = Annotated[
    ConstantLoading | SpectrumLoading | HistoryLoading | MovingLoading | Analysed, by_kind(COUNTED)
]
ConstantOrAnalysed = Annotated[ConstantLoading | Analysed, by_kind({"constant": ConstantLoading, **FROM_ANALYSIS})]
OnlyConstant = Annotated[ConstantLoading, by_kind({"constant": ConstantLoading})]
