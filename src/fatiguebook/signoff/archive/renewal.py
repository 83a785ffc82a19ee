"""Adding a fresh archive timestamp to a PDF or a bag. The old bytes all stay, and the swap is the last step."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from fatiguebook import storage
from fatiguebook.record.problems import FatiguebookError
from fatiguebook.signoff import settings
from fatiguebook.signoff.archive import audit, bag_files
from fatiguebook.signoff.archive.bagging import certificate_files
from fatiguebook.signoff.keys.certificates import common_name
from fatiguebook.signoff.package.opening import read_pdf
from fatiguebook.signoff.report import Renewal, Verification, VerificationError
from fatiguebook.signoff.sign.stamping import Stamper
from fatiguebook.signoff.verify.verification import Examined, Policy, examine


def _is_sound(report: Verification) -> bool:
    """A timestamp keeps the proof of what was signed, so it is not refused because the numbers were since corrected."""
    answers = (report.fixity, report.intact, report.trusted, report.order)
    return report.package is not None and all(answer.holds is not False for answer in answers)


@dataclass(frozen=True)
class Renewer:
    stamper: Stamper
    policy: Policy
    only_due: bool

    def renew(self, path: Path) -> Iterator[Renewal]:
        if not path.is_dir():
            yield self._pdf(path)
            return
        for bag in dict.fromkeys(map(self._settled, audit.list_bags(path))):
            yield self._bag(bag)

    def _pdf(self, path: Path) -> Renewal:
        data, place = read_pdf(path), path.resolve()
        audit.refuse_within_a_bag(path, "Name the bag itself.")
        before = examine(data, str(path), self.policy)
        if before.report.status == "draft" and _is_sound(before.report):
            raise FatiguebookError(f"Cannot renew {path}: it is a draft that nobody has signed.")
        if outcome := self._left_alone(before.report, before):
            return outcome
        renewed, after = self._stamped(data, before, self.policy)
        _require_unchanged(path, data)
        storage.write_files({place: renewed})
        return Renewal("renewed", after.report)

    def _bag(self, bag: Path) -> Renewal:
        report, pdf, data, before = audit.examine_bag(bag, self.policy)
        if not (pdf and before):
            return Renewal("refused", report)
        if outcome := self._left_alone(report, before):
            return outcome
        renewed, after = self._stamped(data, before, replace(self.policy, bag=bag / "data"))
        kept = after.report.model_copy(update={"path": pdf.name})
        name = f"renewals/{kept.timestamps[-1].time:%Y%m%dT%H%M%SZ}-{len(kept.timestamps)}"
        files = {
            PurePosixPath(pdf.name): renewed,
            PurePosixPath(f"{name}.json"): kept.to_json().encode(),
            PurePosixPath(f"{name}.txt"): f"{kept}\n".encode(),
            **certificate_files(after),
        }
        with storage.changed_folder(bag.resolve()) as staging:
            bag_files.update_payload(staging, files)
            if faults := audit.checksum_faults(staging)[0]:
                raise FatiguebookError(f"Cannot renew {bag}, which is as it was: {faults[0]}")
            _require_unchanged(pdf, data)
        return Renewal("renewed", after.report.answering(fixity=report.fixity))

    def _settled(self, bag: Path) -> Path:
        """Finish the swap that a killed run left half done, where the system cannot swap in one step."""
        if not bag.name.endswith(storage.INCOMING):
            return bag
        own = bag.with_name(bag.name.removesuffix(storage.INCOMING))
        report, _, data, _ = audit.examine_bag(bag, self.policy)
        if not _is_sound(report):
            return bag
        if own.exists():
            earlier = audit.examine_bag(own, self.policy)[2]
            if not earlier or not data.startswith(earlier):
                return bag
        storage.finish_swap(own)
        return own

    def _left_alone(self, report: Verification, before: Examined) -> Renewal | None:
        if not _is_sound(report) or report.status == "draft":
            return Renewal("refused", report)
        if self.only_due and not report.renewal_due:
            return Renewal("not due", report)
        prospect = self.stamper.prospect(before.signed)
        if prospect.state != "trusted":
            name = common_name(prospect.token.certificate.subject)
            cause = {"revoked": "was revoked", "lapsed": "has expired"}.get(
                prospect.state,
                f"is not trusted for timestamps. Add its issuer with --trust-timestamp or {settings.TRUST_TIMESTAMP}",
            )
            raise FatiguebookError(f"Cannot renew {report.path}: the certificate of the server, {name}, {cause}.")
        held = before.signed.judged[-1].proof
        if self.only_due and held and prospect.expires <= held.until:
            return Renewal("no gain", report)
        return None

    def _stamped(self, data: bytes, before: Examined, policy: Policy) -> tuple[bytes, Examined]:
        renewed = self.stamper.stamp(data, before.signed)
        after = examine(renewed, before.report.path, policy)
        if not (
            renewed.startswith(data) and _is_sound(after.report) and after.report.timestamps[-1].state == "trusted"
        ):
            raise VerificationError("keep the new timestamp", after.report)
        return renewed, after


def _require_unchanged(path: Path, data: bytes) -> None:
    if read_pdf(path) != data:
        raise FatiguebookError(f"{path} changed while it was being renewed. Nothing was written; try again.")
