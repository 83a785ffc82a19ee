"""Purposes, the order of times, and revocation."""

import datetime
import json
import os
import subprocess

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.x509 import ExtendedKeyUsageOID, ReasonFlags, ocsp

import fatiguebook
from tests.support.jobs import command
from tests.support.signing import (
    DAY,
    NOW,
    PASSPHRASE,
    appended,
    certify,
    clock,
    revocation_list,
    sign_elsewhere,
    validation_data,
)


def for_only(*purposes):
    return x509.ExtendedKeyUsage([x509.ObjectIdentifier(purpose) for purpose in purposes])


def distrusts(report, words):
    assert (report.ok, report.intact.holds, report.trusted.holds) == (False, True, False), str(report)
    assert words in " ".join(report.trusted.details), str(report)


@pytest.fixture
def listed(tmp_path):
    def write(*arguments, **options):
        (tmp_path / "list.crl").write_bytes(revocation_list(*arguments, **options))
        return tmp_path / "list.crl"

    return write


def test_stated_purposes_bind(stages, firm, verify, saved, tmp_path):
    server, email, documents = (f"1.3.6.1.5.5.7.3.{number}" for number in (1, 4, 36))
    for purposes in ([email], [documents], [server, "1.2.840.113583.1.1.5"]):
        fit = certify(tmp_path, "Example Fit", firm.issuer, extension=for_only(*purposes))
        assert verify(sign_elsewhere(stages.checked, "approver", fit)).ok
    unfit = certify(tmp_path, "Example Server", firm.issuer, extension=for_only(server))
    distrusts(verify(sign_elsewhere(stages.checked, "approver", unfit)), "not issued for signing documents")
    with pytest.raises(fatiguebook.FatiguebookError, match="not issued for signing documents"):
        fatiguebook.sign(saved(stages.checked), "approver", unfit.key, PASSPHRASE, trust=firm.trust)
    web = certify(tmp_path, "Example Web Issuer", firm.issuer, extension=for_only(server), ca=True)
    below = certify(tmp_path, "Example Below", web)
    distrusts(verify(sign_elsewhere(stages.checked, "approver", below)), "purposes other than signing")
    distrusts(verify(sign_elsewhere(stages.checked, "approver", firm.approver, digest="sha1")), "too weak")


def test_each_anchor_is_trusted_for_its_purpose(stages, firm, verify, saved, tmp_path):
    other = certify(tmp_path, "Another Issuer")
    outsider, time = certify(tmp_path, "Example Outsider", other), clock(tmp_path, other)
    by_outsider = sign_elsewhere(stages.checked, "approver", outsider)
    for_time = fatiguebook.Trust(firm.trust, timestamp=other.pem)
    distrusts(verify(by_outsider, trust=for_time), "trusted, but not for sign-off")
    assert verify(by_outsider, trust=[firm.trust, other.pem]).ok
    stamped = sign_elsewhere(stages.checked, "approver", firm.approver, clock=time)
    assert verify(stamped, trust=for_time).signatures[2].timestamped
    assert not verify(stamped, trust=fatiguebook.Trust(firm.trust, seal=other.pem)).signatures[2].timestamped
    for_seals = fatiguebook.Trust(firm.trust, seal=other.pem)
    assert verify(sign_elsewhere(stages.approved, "seal", outsider), trust=for_seals, require="sealed").ok
    distrusts(verify(sign_elsewhere(stages.approved, "seal", firm.engineer), trust=for_seals), "not for seals")
    done = command("verify", saved(by_outsider), "--trust-signoff", firm.trust, "--trust-timestamp", other.pem)
    assert (done.returncode, "not for sign-off" in done.stdout) == (1, True)


def test_a_timestamp_counts_only_from_a_certificate_for_timestamps(stages, firm, verify, tmp_path):
    pretender = clock(tmp_path, firm.issuer, purpose=ExtendedKeyUsageOID.EMAIL_PROTECTION)
    report = verify(pretender.stamp(stages.approved))
    assert (report.ok, report.timestamps[0].state, report.renewal_due) == (True, "untrusted", True)


def test_a_sign_off_key_is_not_a_seal(stages, firm, verify):
    named = fatiguebook.Trust(firm.trust, seal=firm.trust)
    for trust in (firm.trust, named):
        report = verify(sign_elsewhere(stages.approved, "seal", firm.preparer), trust=trust, require="sealed")
        assert (report.ok, report.status, report.required.holds) == (False, "approved", False)
        assert "not a seal" in report.order.details[0]
    by_approver = sign_elsewhere(stages.approved, "seal", firm.approver)
    assert (verify(by_approver).ok, verify(by_approver, trust=named, require="sealed").ok) == (False, True)


def test_the_store_supplies_certificates_but_never_anchors(stages, firm, verify, tmp_path):
    middle = certify(tmp_path, "Example Intermediate", firm.issuer, ca=True)
    sealed = sign_elsewhere(stages.approved, "seal", certify(tmp_path, "Example Sealer", middle), chain=False)
    distrusts(verify(sealed), "no trust anchor")
    assert verify(appended(sealed, validation_data(middle)), require="sealed").ok
    own = certify(tmp_path, "Own Issuer")
    forged = sign_elsewhere(stages.approved, "seal", certify(tmp_path, "Example Forger", own))
    distrusts(verify(appended(forged, validation_data(own))), "no trust anchor")


def test_times_follow_the_order_of_signing(stages, firm, tsa, verify):
    checked = sign_elsewhere(stages.prepared, "checker", firm.checker, clock=tsa)
    now = datetime.datetime.now(datetime.UTC)
    assert verify(sign_elsewhere(checked, "approver", firm.approver, claimed=now - DAY / 24 / 30)).ok
    for options in ({"claimed": now - 1.5 * DAY}, {"claimed": now - 1.5 * DAY, "clock": tsa}, {"clock": tsa.at(-1)}):
        report = verify(sign_elsewhere(checked, "approver", firm.approver, **options))
        assert (report.ok, "Times must follow" in report.order.details[0]) == (False, True)
    postdated = sign_elsewhere(checked, "approver", firm.approver, claimed=now + 9 * DAY)
    assert verify(tsa.stamp(postdated)).order.holds is False


def test_a_revoked_signature_stands_only_if_a_trusted_timestamp_is_older(stages, firm, tsa, verify, listed, tmp_path):
    assert "checked as of" in verify(stages.approved, crl=listed(firm.issuer, firm.engineer)).trusted.details[0]
    later = listed(firm.issuer, firm.approver, days=1)
    distrusts(verify(stages.approved, crl=later), "was revoked on")  # the signer's own claim proves nothing
    untrusted = clock(tmp_path, certify(tmp_path, "Another Issuer"))
    distrusts(verify(untrusted.stamp(stages.approved), crl=later), "was revoked on")
    distrusts(verify(tsa.at(2).stamp(stages.approved), crl=later), "was revoked on")
    for proven in (tsa.stamp(stages.approved), sign_elsewhere(stages.checked, "approver", firm.approver, clock=tsa)):
        report = verify(proven, crl=later)
        assert (report.ok, report.signatures[2].revoked.date()) == (True, (NOW + DAY).date())


def test_a_list_in_the_file_counts_if_its_issuer_signed_it(stages, firm, tsa, verify, listed):
    def embedding(crl):
        return verify(appended(tsa.stamp(stages.approved), validation_data(crls=[crl])))

    distrusts(embedding(revocation_list(firm.issuer, firm.approver)), "was revoked on")
    assert embedding(revocation_list(firm.issuer, firm.approver, days=1)).ok
    assert embedding(revocation_list(firm.issuer, firm.approver, signer=firm.checker)).ok
    with pytest.raises(fatiguebook.FatiguebookError, match="did not sign it"):
        verify(stages.approved, crl=listed(firm.issuer, signer=firm.checker))
    with pytest.raises(fatiguebook.FatiguebookError, match="not a revocation list"):
        verify(stages.approved, crl=firm.trust)
    assert "covers nobody here" in str(verify(stages.approved, crl=listed(firm.engineer)))


def test_a_later_list_lifts_a_hold_but_not_a_revocation(stages, firm, verify, listed):
    for reason, stands in ((ReasonFlags.certificate_hold, True), (ReasonFlags.key_compromise, False)):
        earlier = revocation_list(firm.issuer, firm.approver, reason=reason, issued=-1)
        assert verify(appended(stages.approved, validation_data(crls=[earlier])), crl=listed(firm.issuer)).ok == stands


def test_an_ocsp_response_in_the_file_counts_if_it_is_the_issuers(stages, firm, verify):
    for responder, stands in ((firm.issuer, False), (firm.checker, True)):
        status = (ocsp.OCSPCertStatus.REVOKED, NOW, None, NOW - DAY, None)
        response = (
            ocsp.OCSPResponseBuilder()
            .add_response(firm.approver.certificate, firm.issuer.certificate, hashes.SHA256(), *status)
            .responder_id(ocsp.OCSPResponderEncoding.HASH, responder.certificate)
            .certificates([responder.certificate])
            .sign(responder.private, hashes.SHA256())
        )
        data = appended(stages.approved, validation_data(ocsps=[response.public_bytes(serialization.Encoding.DER)]))
        assert verify(data).ok == stands


def test_a_revoked_issuer_or_clock_proves_nothing(stages, firm, tsa, verify, listed, tmp_path):
    middle = certify(tmp_path, "Example Intermediate", firm.issuer, ca=True)
    approved = sign_elsewhere(stages.checked, "approver", certify(tmp_path, "Example Below", middle))
    distrusts(verify(approved, crl=listed(firm.issuer, middle)), "of its issuer, Example Intermediate, was revoked")
    stamped = tsa.stamp(stages.approved)
    for reason, stands in ((ReasonFlags.key_compromise, False), (ReasonFlags.cessation_of_operation, True)):
        assert verify(stamped, crl=listed(firm.issuer, firm.approver, tsa.holder, days=1, reason=reason)).ok == stands


def test_key_revoke_writes_and_extends_a_list_that_openssl_accepts(stages, firm, saved, tmp_path):
    crl, here = tmp_path / "revoked.crl", {"env": os.environ | {"FATIGUEBOOK_PASSPHRASE": PASSPHRASE}}
    keys = {"authority": firm.issuer.key, "authority_passphrase": PASSPHRASE}
    fatiguebook.revoke_key(firm.checker.pem, crl, since=(NOW - 3 * DAY).date(), reason="compromised", **keys)
    assert (
        command("key", "revoke", firm.approver.key, "--authority", firm.issuer.key, "-o", crl, **here).returncode == 0
    )
    fatiguebook.revoke_key(firm.checker.pem, crl, **keys)  # again, which must not move its date later
    written = x509.load_der_x509_crl(crl.read_bytes())
    assert [entry.serial_number for entry in written] == [
        it.certificate.serial_number for it in (firm.checker, firm.approver)
    ]
    assert written[0].revocation_date_utc.date() == (NOW - 3 * DAY).date()
    assert written.extensions.get_extension_for_class(x509.CRLNumber).value.crl_number == 3
    openssl = ["openssl", "crl", "-inform", "DER", "-in", crl, "-CAfile", firm.trust, "-noout"]
    assert "verify OK" in subprocess.run(openssl, capture_output=True, text=True, check=True).stderr
    done = command("verify", saved(stages.approved), "--trust", firm.trust, "--crl", crl, "--json")
    assert (done.returncode, [it["trusted"] for it in json.loads(done.stdout)["signatures"]]) == (
        1,
        [True, False, False],
    )
    with pytest.raises(fatiguebook.FatiguebookError, match=r"Cannot sign as Example Checker: .* revoked"):
        fatiguebook.sign(saved(stages.prepared), "checker", firm.checker.key, PASSPHRASE, trust=firm.trust, crl=crl)


def test_key_revoke_refuses_what_it_cannot_do(firm, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for certificate, name, options, words in [
        (certify(tmp_path, "Example Stranger").pem, "a.crl", {}, "did not issue"),
        (firm.issuer.pem, "a.crl", {}, "cannot revoke itself"),
        (tmp_path / "notes.txt", "a.crl", {}, "not a certificate"),
        (firm.checker.pem, "notes.txt", {}, "not this authority's revocation list"),
        (firm.checker.pem, "a.crl", {"since": (NOW + 2 * DAY).date()}, "up to today"),
        (firm.checker.pem, "a.crl", {"reason": "lost"}, "not a reason"),
        (firm.checker.pem, "a.crl", {"authority": firm.approver.key}, "not an authority's"),
    ]:
        keys = {"authority": firm.issuer.key, "authority_passphrase": PASSPHRASE} | options
        with pytest.raises(fatiguebook.FatiguebookError, match=words):
            fatiguebook.revoke_key(certificate, tmp_path / name, **keys)
    assert ((tmp_path / "notes.txt").read_text(), (tmp_path / "a.crl").exists()) == ("mine", False)
