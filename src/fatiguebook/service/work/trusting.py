"""Whom the service trusts, and which revocation lists it applies to a PDF."""

from pathlib import Path

from cryptography import x509

import fatiguebook
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.signoff import settings


def trust(anchors: list[str]) -> fatiguebook.Trust:
    """The service's own signatures count even where the firm names other issuers for sign-off."""
    if not (named := settings.files(settings.TRUST_SIGNOFF)):
        return fatiguebook.Trust(anchors)
    general = {str(path.resolve()) for path in settings.files(settings.TRUST)}
    own = [anchor for anchor in dict.fromkeys(anchors) if anchors.count(anchor) > (anchor in general)]
    return fatiguebook.Trust(anchors, signoff=[*own, *named])


def _pdf_in(path: Path) -> bytes:
    from fatiguebook.signoff.archive import zipped
    from fatiguebook.signoff.package.opening import read_pdf

    if not zipped.is_zip(path):
        return read_pdf(path)
    with zipped.unpacked(path) as bag:
        return read_pdf(next((bag / "data").glob("*.pdf"), path))


def lists_for(pdf: Path, own: list[str], anchors: list[str]) -> list[Path]:
    """The firm's lists, and the service's `own`, for a PDF or the ZIP of its bag.

    The service destroys each key once it has signed, so it knows that a leaver's signatures are older than their
    leaving. Where no timestamp can show that, it leaves its list out, and does not call an honest package revoked.
    """
    from fatiguebook.signoff import pades
    from fatiguebook.signoff.keys import certificates
    from fatiguebook.signoff.trust.evidence import load_lists

    firms = settings.files(settings.CRL)
    every = [*firms, *map(Path, own)]
    try:
        signers = [item.certificate for item in pades.read_signatures(pades.SignedPdf(_pdf_in(pdf)))]
    except (FatiguebookError, pades.DamagedPdf):
        return every  # verification says what is wrong
    reasons = [
        certificates.extension(entry, x509.CRLReason)
        for crl in load_lists(map(Path, own))
        for signer in signers
        if (entry := crl.get_revoked_certificate_by_serial_number(signer.serial_number)) is not None
    ]
    if not reasons or any(reason != x509.CRLReason(x509.ReasonFlags.affiliation_changed) for reason in reasons):
        return every
    return every if fatiguebook.verify(pdf, trust=trust(anchors), crl=every).trusted.holds else firms
