"""The cover, with its sign-off and any advisories."""

from collections.abc import Iterator, Sequence

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.language import date_text
from fatiguebook.record.prose import listed, say, worded
from fatiguebook.record.result import SHORT_FINGERPRINT, PackageResult
from fatiguebook.record.signature import BOX_NAMES, BOXES, Signature, clock_time
from fatiguebook.render.outline.inline import (
    DASH,
    Badge,
    Break,
    Held,
    Inline,
    Span,
    bold,
    joined,
    prose,
    proviso,
    verdict_badge,
    when,
)
from fatiguebook.render.outline.nodes import (
    Cell,
    Column,
    CoverHead,
    FirmSlot,
    Heading,
    Paragraph,
    Part,
    Row,
    SignatureBox,
    SignOff,
    VerdictBox,
    named_part,
    row,
    table,
)

_WORDY = 130


def cover(result: PackageResult) -> Part:
    document = result.document
    facts = [Column(width=14, role="label"), Column(width=42), Column(width=16, role="label"), Column(width=28)]
    history = [
        Column(worded(say("Revision")), 14, names_row=True),
        Column(worded(say("Date")), 14),
        Column(worded(say("Description")), 50),
        Column(worded(say("By")), 22),
    ]
    revisions = (
        row(entry.revision, date_text(entry.date, short=True), entry.description or DASH, entry.by or DASH)
        for entry in reversed(document.history)
    )
    blocks = (
        _head(result),
        _outcome(result),
        table("facts", facts, _facts(result)),
        Heading(3, worded(say("Revision history"))),
        table("list", history, revisions),
    )
    return named_part("cover", blocks, *["wordy"] * (len(document.title + result.project.name) > _WORDY))


def _head(result: PackageResult) -> CoverHead | FirmSlot:
    firm = result.firm
    if firm and "cover-head" in firm.templates:
        # It is drawn out of reading order, and is held to the record when it is filled.
        return FirmSlot("cover-head")
    return CoverHead(
        firm.logo if firm else None,
        (firm.name, when(firm.permit, " ", Span("label", worded(say("Permit {number}", number=firm.permit)))))
        if firm
        else (),
        worded(say("Software verification" if result.genre else "Structural calculation package")),
        Held(result.document.title),
        Held(result.project.name),
    )


def _outcome(result: PackageResult) -> VerdictBox:
    lines: list[Inline] = [Held(prose(result.conclusion), adjoins=True)]
    lines += [
        worded(say("Governing check: {id}, utilization {ratio}.", id=check.id, ratio=check.summary.utilization))
        for check in result.checks
        if check.id == result.governing and check.summary.utilization
    ]
    lines.append(Span("aside", worded(say("Read with the design basis, which lists what is not checked."))))
    badge = verdict_badge(result)
    word = (Span("label", worded(say("Overall result"))), Held((badge.text, proviso(result))))
    return VerdictBox("outcome", badge, word, (joined(lines, (" ", Break())),))


def _facts(result: PackageResult) -> Iterator[Row]:
    document, project = result.document, result.project
    yield row(worded(say("Project no.")), Held(project.number), worded(say("Document no.")), Held(document.number))
    issue = worded(say("{revision}, {date}", revision=document.revision, date=date_text(document.date)))
    yield row(
        worded(say("Standard")),
        worded(listed(each.document for each in result.basis.standards)),
        worded(say("Revision")),
        issue,
    )
    client, location = worded(say("Client")), worded(say("Location"))
    if project.client and project.location:
        yield row(client, project.client, location, project.location)
    elif project.client or project.location:
        yield row(client if project.client else location, Cell(project.client or project.location, 3))
    if result.changes:
        earlier = dict(result.changes.previous) | {
            "fingerprint": result.changes.previous.fingerprint[:SHORT_FINGERPRINT]
        }
        superseded = worded(say("{number} revision {revision}, fingerprint {fingerprint}", **earlier))
        yield row(worded(say("Supersedes")), Cell(superseded, 3))
    yield row(worded(say("Purpose")), Cell(Held(document.purpose), 3))
    if result.abridgement:
        some = result.abridgement.level == "governing"
        printed = worded(
            say("Only the governing checks are printed in full." if some else "The working is not printed.")
        )
        yield row(worded(say("Abridged")), Cell((printed, " ", worded(say("The attached result holds all of it."))), 3))


def sign_off(result: PackageResult, signatures: Sequence[Signature]) -> SignOff:
    signed = {signature.box: tuple(_signature(signature)) for signature in signatures if signature.box}
    labels = (worded(say("Prepared")), worded(say("Checked")), worded(say("Approved")), worded(say("Engineer’s seal")))
    boxes = (
        SignatureBox(box, label, signed.get(box, ()), worded(say("Not sealed" if box == "seal" else "Not signed")))
        for box, label in zip(BOXES, labels, strict=True)
    )
    note = worded(say("Quality sign-off is not a professional seal."))
    if result.genre:
        note += " " + worded(
            say("This manual carries no job, so fatiguebook does not sign it. Sign it by hand, or with any PDF tool.")
        )
    return SignOff(worded(say("Sign-off")), tuple(boxes), note)


def _signature(signature: Signature) -> Iterator[Inline]:
    role, licence, issuer = worded(BOX_NAMES[str(signature.box)]), signature.licence, signature.issuer
    yield Span("signer", signature.name)
    yield Span("line", worded(say("{role} · Licence {licence}", role=role, licence=licence)) if licence else role)
    if signature.time:
        signed = "Attested by {issuer}, with its key, {time}" if signature.attested else "Digitally signed {time}"
        stamped = when(signature.timestamped, ", ", worded(say("timestamped")))
        yield Span("line", (worded(say(signed, issuer=issuer, time=clock_time(signature.time))), stamped))
    if signature.reason:
        yield Span("line", worded(say("Reason: {reason}", reason=signature.reason)))
    if not signature.intact:
        yield Span("warning", worded(say("NOT VALID: the PDF was altered after this signature")))
    elif signature.trusted:
        yield Span("quiet", worded(say("Verified in the PDF; issued by {issuer}", issuer=issuer)))
    elif signature.revoked:
        revoked = clock_time(signature.revoked)
        yield Span("warning", worded(say("Not verified: its certificate was revoked, {time}", time=revoked)))
    else:
        unknown = worded(say("Not verified: the issuer, {issuer}, was not among the trust anchors", issuer=issuer))
        yield Span("warning", unknown)


def advisory_notice(advisories: Sequence[Advisory]) -> Iterator[Paragraph]:
    if advisories:
        fails = advisories[0].kind == "now fails"
        notice = worded(
            say("A later version judges this package differently. This notice is no part of what was signed.")
        )
        yield Paragraph((Badge(worded(say("ADVISORY")), "fail" if fails else "info", not fails), " ", bold(notice)))
        yield from (Paragraph(advisory.text, "english") for advisory in advisories)
