"""The service's revocation list. Each signature has a key of its own, so keys are found in what a user signed."""

import datetime
import hashlib
import time
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import select

from fatiguebook.service import audit, clock, views
from fatiguebook.service.context import Service
from fatiguebook.service.database.rows import existing
from fatiguebook.service.database.tables import Decision, Revision, User
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.typed_values import checked_day
from fatiguebook.service.work import orders, sandbox

if TYPE_CHECKING:
    from fatiguebook.signoff.keys.certificates import Key

_FRESH_SECONDS = 24 * 3600
_BOXES = {"submit": "preparer", "check": "checker", "approve": "approver"}


def _list_path(service: Service) -> Path:
    """Named for its authority, so that the list of an earlier one stays beside it."""
    return service.keys / f"revoked-{hashlib.sha256(service.authority_certificate.read_bytes()).hexdigest()[:12]}.crl"


def _authority(service: Service) -> "Key":
    from fatiguebook.signoff.keys.certificates import load_key

    return load_key(service.authority, service.authority_passphrase)


def current_list(service: Service) -> Path:
    """The list, dated within the last day."""
    from fatiguebook.signoff.keys import revoking

    path = _list_path(service)
    if not path.exists() or time.time() - path.stat().st_mtime > _FRESH_SECONDS:
        authority = _authority(service)
        with service.database.write():  # as a lock
            revoking.revoke(authority, [], path, None, None)
    return path


def revoke_keys(service: Service, actor: User, user_id: int, since: str | None = None) -> views.Revocation:
    """Revoke all of a user's keys as of now, because they left; or those used `since` a day, because of misuse."""
    from cryptography import x509

    from fatiguebook.signoff.keys import revoking
    from fatiguebook.signoff.trust.revocation import is_issuer

    day = None if since is None else _day(since)
    with service.database.read() as session:
        user = existing(session, User, user_id)
        made = (Decision.user_id == user_id, Decision.method == "service key", Decision.created >= str(day or ""))
        rows = session.execute(select(Revision.outputs, Decision.action).join(Decision).where(*made))
        signed = [(outputs["pdf"], _BOXES[action]) for outputs, action in rows]
    if not signed:
        return views.Revocation(keys=0)
    with service.request_work:
        found = sandbox.run(service, orders.ReadCertificates(signed=signed))["certificates"]
    authority = _authority(service)
    # An earlier authority's keys are beyond this one's list.
    own = [
        certificate
        for certificate in (x509.load_pem_x509_certificate(pem.encode()) for pem in found)
        if is_issuer(authority.certificate, certificate)
    ]
    with service.database.write() as session:
        revoking.revoke(authority, own, _list_path(service), "compromised" if day else "left", day)
        audit.record(session, actor, "revoke keys", email=user.email, keys=len(own), since=str(day or clock.now()))
    return views.Revocation(keys=len(own))


def _day(text: str) -> datetime.date:
    day = checked_day(text, "since")
    if not datetime.date(1970, 1, 1) <= day <= datetime.datetime.now(datetime.UTC).date():
        raise Refusal("Give a day from 1970 up to today, by UTC.", "since")
    return day
