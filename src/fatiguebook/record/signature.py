"""The boxes on the cover, and the signatures in them."""

import datetime
from typing import Literal, get_args

from fatiguebook.record.base import Record
from fatiguebook.record.language import date_text
from fatiguebook.record.prose import say, worded
from fatiguebook.record.stages import Role

Box = Literal[Role, "seal"]

#: In the order of signing.
ROLES: tuple[Role, ...] = get_args(Role)
BOXES: tuple[Box, ...] = (*ROLES, "seal")
BOX_NAMES: dict[str, str] = {
    "preparer": say("Preparer"),
    "checker": say("Checker"),
    "approver": say("Approver"),
    "seal": say("Seal"),
}


class Signature(Record):
    """One signature in a PDF, as it was verified. `box` is None for a signature outside the four boxes.

    `time` is the timestamp's where `timestamped` is true, and otherwise the signer's own claim. An `attested`
    signature was made by its issuer, a service, on behalf of the person named. `revoked` is when its certificate
    was revoked, if it was; the signature is still `trusted` where a timestamp shows that it is older.
    """

    box: Box | None
    name: str
    licence: str = ""
    reason: str = ""
    time: datetime.datetime | None
    timestamped: bool
    issuer: str
    attested: bool = False
    certificate_sha256: str
    expires: datetime.datetime
    expired: bool
    intact: bool
    trusted: bool
    revoked: datetime.datetime | None = None


def clock_time(moment: datetime.datetime) -> str:
    utc = moment.astimezone(datetime.UTC)
    date = date_text(utc.date(), short=True)
    return worded(say("{date} {hour}:{minute} UTC", date=date, hour=f"{utc:%H}", minute=f"{utc:%M}"))
