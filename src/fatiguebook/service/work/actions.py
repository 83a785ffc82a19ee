"""Each order, as calls to the same Python API that the commands use."""

import contextlib
import json
import secrets
import shutil
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import fatiguebook
from fatiguebook import storage
from fatiguebook.record.problems import FatiguebookError, InputError
from fatiguebook.render.copies import render_copy
from fatiguebook.service.store import Store
from fatiguebook.service.work import orders, trusting
from fatiguebook.service.work.outlining import outline_for_pages
from fatiguebook.signoff import settings

# The key is thrown away once it has signed, so its certificate can last as long as the authority's.
_CERTIFICATE_YEARS = 30


class Actions:
    def __init__(self, envelope: orders.Envelope, progress: Callable[[int, int], None]) -> None:
        self.order, self.anchors, self.progress = envelope.order, envelope.anchors, progress
        self.lists = envelope.lists
        self.store, self.scratch = Store(Path(envelope.store)), Path(envelope.scratch)

    def carry_out(self) -> dict[str, Any]:
        match self.order:
            case orders.Build():
                return self.build(self.order).model_dump()
            case orders.BuildOnce():
                return self.build_once(self.order)
            case orders.Sign():
                return self.sign(self.order).model_dump()
            case orders.Accept():
                return self.accept(self.order).model_dump()
            case orders.Archive():
                return self.archive(self.order)
            case orders.Renew():
                return self.renew(self.order)
            case orders.ReadCertificates():
                return self.certificates(self.order)
            case orders.Verify():
                return self.verify(self.order)
            case orders.Copy():
                result = fatiguebook.load_result(self.copy(self.order.result, "result.json"))
                Path(self.order.path).write_bytes(render_copy(self.order.kind, result, self.order.advisories))
                return {}

    def trusted(self, pdf: Path) -> dict[str, Any]:
        """The `trust` and `crl` arguments for this PDF."""
        return {"trust": trusting.trust(self.anchors), "crl": trusting.lists_for(pdf, self.lists, self.anchors)}

    def copy(self, digest: str, name: str) -> Path:
        (path := self.scratch / name).write_bytes(self.store.get(digest))
        return path

    def lay_out(self, files: Mapping[str, str]) -> Path:
        """A job's files as a folder, where a record that is too large for the PDF can be found."""
        from fatiguebook.signoff.package.export import job_folder, placed

        folder = job_folder(files, ".job")  # a name that no folder of the user's is likely to have
        storage.write_files({self.scratch / placed(folder, name): self.store.get(files[name]) for name in files})
        (self.scratch / folder).mkdir(parents=True, exist_ok=True)
        return self.scratch / folder

    def keep(self, path: Path) -> str:
        return self.store.put(path.read_bytes())

    def build(self, order: orders.Build) -> orders.Built:
        # In memory, so that the job can name nothing but the files that came with it.
        files = {name: self.store.get(digest) for name, digest in order.files.items()}
        job = fatiguebook.parse_job(self.store.get(order.job), files=files)
        _require_own_numbers(job, order)
        superseded = self.copy(order.superseded, "the approved revision") if order.superseded else None
        built = fatiguebook.build(job, self.scratch, previous=superseded, progress=self.progress)
        result = built.result
        assert built.pdf
        changes = fatiguebook.diff(self.copy(order.previous, "previous.json"), result) if order.previous else None
        used = {*job.files, *(file.name for file in result.basis.data_files)}
        outline = outline_for_pages(result, list(built.warnings), changes, sorted(files.keys() - used))
        return orders.Built(
            outputs={
                "pdf": self.keep(built.pdf),
                "html": self.keep(built.html),
                "json": self.keep(built.json),
                "outline": self.store.put(outline.model_dump_json().encode()),
            },
            label=result.document.revision,
            title=result.document.title,
            date=result.document.date.isoformat(),
            standards=", ".join(standard.document for standard in result.basis.standards),
            verdict=result.verdict,
            fingerprint=result.fingerprint,
            open_items=len(result.open_items),
        )

    def build_once(self, order: orders.BuildOnce) -> dict[str, Any]:
        store = Store(folder := Path(order.folder))
        files = {name: store.get(digest) for name, digest in order.files.items()}
        job = fatiguebook.parse_job(store.get(order.job), files=files)
        if order.output == "pdf":
            built = fatiguebook.build(job, self.scratch, progress=self.progress)
            assert built.pdf
            result, content = built.result, built.pdf.read_bytes()
        else:
            result = fatiguebook.check(job)
            content = (result.to_json() if order.output == "json" else fatiguebook.render_html(result)).encode()
        summary = orders.BuiltOnce(
            name=f"{storage.package_stem(result.document)}.{order.output}",
            verdict=result.verdict,
            fingerprint=result.fingerprint,
            open_items=len(result.open_items),
        )
        with contextlib.suppress(FileNotFoundError):  # the caller has gone, and its folder with it
            (folder / order.CONTENT).write_bytes(content)
            (folder / order.SUMMARY).write_text(summary.model_dump_json(), encoding="utf-8")
        return {}

    def sign(self, order: orders.Sign) -> orders.Signed:
        assert order.box != "seal"
        pdf, passphrase = self.copy(order.pdf, "package.pdf"), secrets.token_urlsafe()
        key = fatiguebook.issue_key(
            order.name,
            self.scratch / "attestation.p12",
            passphrase,
            authority=order.authority,
            authority_passphrase=order.passphrase,
            licence=order.licence,
            years=_CERTIFICATE_YEARS,
            attested=True,
        )
        fatiguebook.sign(pdf, order.box, key, passphrase, reason=order.reason, **self.trusted(pdf))
        return orders.Signed(
            pdf=self.keep(pdf), html=self.keep(pdf.with_suffix(".html")), name=order.name, reason=order.reason
        )

    def accept(self, order: orders.Accept) -> orders.Signed:
        from fatiguebook.signoff.keys.certificates import same_name
        from fatiguebook.signoff.sign.signing import require_current

        pdf = self.copy(order.pdf, "upload.pdf")
        trusted = self.trusted(pdf)
        before = fatiguebook.verify(self.copy(order.before, "before.pdf"), **trusted)
        report = fatiguebook.verify(pdf, deep=True, **trusted)
        if not report.ok:
            raise fatiguebook.VerificationError("accept the upload", report)
        require_current(report, "accept the upload", is_seal=order.box == "seal")
        if not (report.package and before.package and report.package.fingerprint == before.package.fingerprint):
            raise FatiguebookError("The upload holds another calculation than this revision's.")
        added = [signature for signature in report.signatures[len(before.signatures) :] if signature.box]
        if [signature.box for signature in added] != [order.box]:
            raise FatiguebookError(f"The upload must add exactly one signature, in the field named {order.box}.")
        if order.name is not None and not same_name(added[0].name, order.name):
            raise FatiguebookError(
                f"The new signature is from {added[0].name}, but you are {order.name}. Upload only your own."
            )
        page = fatiguebook.export(pdf, self.scratch / "export", **trusted).files[0]
        reason = "".join(filter(str.isprintable, added[0].reason))
        return orders.Signed(
            pdf=order.pdf, html=self.keep(page), name="".join(filter(str.isprintable, added[0].name)), reason=reason
        )

    def archive(self, order: orders.Archive) -> dict[str, Any]:
        from fatiguebook.render.pdf.review import render_review
        from fatiguebook.service.templating import fill
        from fatiguebook.service.wording import Words
        from fatiguebook.signoff.archive.bagging import stored_report

        record = render_review(
            fill("review-record", Words(order.review.language), record=order.review),
            "fr" if order.review.language == "fr" else "",
        )
        pdf = self.copy(order.pdf, "package.pdf")
        bag = fatiguebook.archive(
            pdf,
            self.scratch / "archive",
            require="approved",
            enclosures={"review-record.pdf": record},
            inputs=self.lay_out(order.files),
            **self.trusted(pdf),
        )
        return {"bag": self.pack(bag), "review": self.store.put(record), "advisories": _advisories(stored_report(bag))}

    def pack(self, bag: Path) -> str:
        return self.keep(Path(shutil.make_archive(str(self.scratch / "bag"), "zip", bag.parent, bag.name)))

    def renew(self, order: orders.Renew) -> dict[str, Any]:
        """The outputs that changed, and why the audit fails if it does."""
        shutil.unpack_archive(self.copy(order.bag, "stored.zip"), self.scratch / "archive")
        (bag,) = (self.scratch / "archive").iterdir()
        (pdf,) = (bag / "data").glob("*.pdf")
        if settings.timestamp_url():
            (renewal,) = fatiguebook.renew(bag, due=True, **self.trusted(pdf))
            outcome, report = renewal.outcome, renewal.report
        else:
            outcome, report = "not due", fatiguebook.verify(bag, three_people=False, **self.trusted(pdf))
        faults = report.faults
        if outcome == "no gain":
            faults.append("The proof needs renewing, but the timestamp server's certificate lasts no longer than it.")
        return orders.Renewed(
            outputs={"bag": self.pack(bag), "pdf": self.keep(pdf)} if outcome == "renewed" else {},
            faults=faults,
            proof_until=f"{report.proof_until:%Y-%m-%d}" if report.proof_until else "",
            advisories=_advisories(report) if report.is_as_signed else None,
        ).model_dump()

    def certificates(self, order: orders.ReadCertificates) -> dict[str, Any]:
        from cryptography.hazmat.primitives.serialization import Encoding

        from fatiguebook.signoff.pades import SignedPdf, read_signatures

        found = [
            item
            for pdf, box in order.signed
            for item in read_signatures(SignedPdf(self.store.get(pdf)))
            if item.field == box
        ]
        return {"certificates": [item.certificate.public_bytes(Encoding.PEM).decode() for item in found]}

    def verify(self, order: orders.Verify) -> dict[str, Any]:
        try:
            report = fatiguebook.verify(order.path, deep=True, **self.trusted(Path(order.path)))
        except FatiguebookError as error:
            raise FatiguebookError(str(error).replace(order.path, order.name)) from None
        answer: dict[str, Any] = json.loads(
            report.to_json().replace(json.dumps(order.path)[1:-1], json.dumps(order.name)[1:-1])
        )
        return answer


def _advisories(report: fatiguebook.Verification) -> list[dict[str, Any]]:
    return [advisory.model_dump(mode="json") for advisory in report.advisories]


def _require_own_numbers(job: fatiguebook.Job, order: orders.Build) -> None:
    """The register files a package under these numbers, so the sheets must print the same."""
    project, document, tree = job._header.project, job._header.document, job._tree
    problems = [
        tree.problem((section, "number"), f"This is {section} {wanted} in the register.", f"Write {wanted}.")
        for section, found, wanted in (
            ("project", project.number, order.project_number),
            ("document", document.number, order.package_number),
        )
        if found != wanted
    ]
    if document.revision in order.issued_labels:
        problems.append(
            tree.problem(("document", "revision"), "This revision is already approved.", "Give the next one.")
        )
    if problems:
        raise InputError(problems)
