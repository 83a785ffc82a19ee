"""The kinds of loading that belong to no standard. An edition takes those that it has rules for."""

from typing import Annotated

from fatiguebook.checks.loadings.constant import ConstantLoading
from fatiguebook.checks.loadings.shared_keys import LoadingModel
from fatiguebook.inputs.fields import ByKind
from fatiguebook.lazy import Later, later

_Kinds = dict[str, type[LoadingModel] | Later[type[LoadingModel]]]

#: Their cycles are counted, so that they have a damage sum.
_STATED: _Kinds = {
    "constant": ConstantLoading,
    "spectrum": later("checks.loadings.spectrum", "SpectrumLoading"),
    "history": later("checks.loadings.history", "HistoryLoading"),
    "moving": later("checks.loadings.moving", "MovingLoading"),
}
#: These follow several points, of which only a fatigue check can find the worst.
FROM_ANALYSIS: _Kinds = {
    "member": later("checks.loadings.analysis.member", "MemberLoading"),
    "node": later("checks.loadings.analysis.node", "NodeLoading"),
    "hot-spot": later("checks.loadings.analysis.hot_spot", "HotSpotLoading"),
}
COUNTED = _STATED | FROM_ANALYSIS
CountedLoading = Annotated[LoadingModel, ByKind(_STATED)]
FatigueLoading = Annotated[LoadingModel, ByKind(COUNTED)]
ConstantOrAnalysed = Annotated[LoadingModel, ByKind({"constant": ConstantLoading, **FROM_ANALYSIS})]
OnlyConstant = Annotated[ConstantLoading, ByKind({"constant": ConstantLoading})]
