"""What a package can show by itself: that its own arithmetic holds, and that its script is one of ours."""

import re

from fatiguebook.record.aids import attachments as aids
from fatiguebook.record.replay import NOT_REPLAYED, replay
from fatiguebook.signoff.package.opening import Package
from fatiguebook.signoff.report import Answer, answer

_FAULTS_LISTED = 10
_BEFORE_THE_SCRIPT = re.compile(r"0\.(?:\d|1[0-2])\.\d+")


def own_arithmetic(package: Package) -> Answer:
    """Whether the record's own arithmetic holds. The job is not run, so no later correction changes the answer."""
    found = replay(package.result_json)
    more = len(found.faults) - _FAULTS_LISTED
    return answer(
        found.faults[:_FAULTS_LISTED] + [f"There are {more} more."] * (more > 0), *found.summary(), NOT_REPLAYED
    )


def attached_aids(package: Package) -> Answer:
    """The script is only ever hashed."""
    unknown = [
        f"The attached {name} is not that of any release up to this one. Do not "
        f"{'run' if name == aids.SCRIPT else 'follow'} it. If a later release wrote it, upgrade fatiguebook."
        for name, data in package.aids.items()
        if not aids.is_released(name, data)
    ]
    if not _BEFORE_THE_SCRIPT.fullmatch(package.result.software.version):
        unknown += [
            f"The attached {name} was removed." for name in (aids.SCRIPT, aids.GUIDE) if name not in package.aids
        ]
    if unknown or aids.SCRIPT in package.aids:
        return answer(unknown, f"The attached {aids.SCRIPT} is that of a release. It was not run.")
    return Answer(details=(f"No {aids.SCRIPT} is attached, as in packages of the earlier releases.",))
