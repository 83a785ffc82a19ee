"""Keys from an outside issuer, and other tools' ways of signing and editing a PDF."""

import contextlib
import datetime
import functools
import http.server
import io
import threading
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

from asn1crypto import keys, tsp
from asn1crypto.crl import CertificateList
from asn1crypto.ocsp import OCSPResponse
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.sign.timestamps import DummyTimeStamper
from pyhanko.sign.validation import DocumentSecurityStore
from pyhanko_certvalidator.registry import SimpleCertificateStore

from fatiguebook.signoff.pades.conversion import to_asn1
from fatiguebook.signoff.pades.writing import _boxes_to_fields

PASSPHRASE = "correct horse"
NOW = datetime.datetime.now(datetime.UTC)
DAY = datetime.timedelta(days=1)
_ADDRESSES = (x509.CRLDistributionPoints, x509.AuthorityInformationAccess)
_CLOCK_KEY = functools.cache(lambda: rsa.generate_private_key(65537, 2048))


@dataclass
class Holder:
    private: object
    certificate: x509.Certificate
    key: Path
    pem: Path


def certify(folder, name, issuer=None, *, days=(-2, 365), private=None, extension=None, file=None, ca=False):
    private = private or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    builder = x509.CertificateBuilder(
        issuer.certificate.subject if issuer else subject,
        subject,
        private.public_key(),
        x509.random_serial_number(),
        NOW + days[0] * DAY,
        NOW + days[1] * DAY,
    ).add_extension(x509.BasicConstraints(ca=ca or issuer is None, path_length=None), critical=True)
    if extension:
        builder = builder.add_extension(extension, critical=not isinstance(extension, _ADDRESSES))
    certificate = builder.sign(issuer.private if issuer else private, hashes.SHA256())
    key, pem = folder / f"{file or name}.p12", folder / f"{file or name}.pem"
    locked = serialization.BestAvailableEncryption(PASSPHRASE.encode())
    chain = [issuer.certificate] if issuer else None
    key.write_bytes(pkcs12.serialize_key_and_certificates(None, private, certificate, chain, locked))
    pem.write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return Holder(private, certificate, key, pem)


def sign_elsewhere(data, field, holder, box=None, *, change=None, clock=None, claimed=None, chain=True, **options):
    """Sign as any PDF tool would, with none of the product's checks. `change` edits the same revision."""
    writer = IncrementalPdfFileWriter(io.BytesIO(data), strict=False)
    if "/AcroForm" not in writer.root:
        _boxes_to_fields(writer)
    if change:
        change(writer)
    signer = signers.SimpleSigner.load_pkcs12(holder.key, passphrase=PASSPHRASE.encode())
    if not chain:
        signer = signers.SimpleSigner(signer.signing_cert, signer.signing_key, SimpleCertificateStore())
    tool = signers.PdfSigner(
        signers.PdfSignatureMetadata(
            field, subfilter=fields.SigSeedSubFilter.PADES, md_algorithm=options.pop("digest", None)
        ),
        signer,
        timestamper=clock and clock.stamper(),
        new_field_spec=fields.SigFieldSpec(field, box=box) if box else None,
        **options,
    )
    with mock.patch("pyhanko.sign.signers.pdf_signer.datetime", wraps=datetime.datetime) as calendar:
        calendar.now = lambda tz: claimed or datetime.datetime.now(tz)
        return tool.sign_pdf(writer).getvalue()


@dataclass
class Clock:
    """A timestamp authority. It gives `time`, or else the true time."""

    holder: Holder
    time: datetime.datetime | None = None

    def at(self, days):
        return Clock(self.holder, NOW + days * DAY)

    def stamper(self):
        private = self.holder.private.private_bytes(
            serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        return DummyTimeStamper(to_asn1(self.holder.certificate), keys.PrivateKeyInfo.load(private), fixed_dt=self.time)

    def stamp(self, data, change=None, field=None):
        """A document timestamp, as another tool would add it. `change` edits the same revision."""
        writer = IncrementalPdfFileWriter(io.BytesIO(data), strict=False)
        if change:
            change(writer)
        return signers.PdfTimeStamper(self.stamper(), field).timestamp_pdf(writer, "sha256").getvalue()

    def reply(self, _path, body):
        return self.stamper().request_tsa_response(tsp.TimeStampReq.load(body)).dump()


def clock(folder, issuer, name="Example Clock", days=(-30, 3000), purpose=x509.ExtendedKeyUsageOID.TIME_STAMPING):
    usage = x509.ExtendedKeyUsage([purpose])
    return Clock(certify(folder, name, issuer, days=days, private=_CLOCK_KEY(), extension=usage))


@contextlib.contextmanager
def serving(reply):
    """A server on loopback. `reply` takes the path and the body, and gives the answer or None for a refusal."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            answer = reply(self.path, self.rfile.read(int(self.headers.get("Content-Length", 0))))
            self.send_response(503 if answer is None else 200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(answer or b"")

        do_GET = do_CONNECT = do_POST

        def log_message(self, *_):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def revocation_list(issuer, *revoked, days=-1, reason=None, signer=None, issued=0):
    """As DER: `revoked` were revoked `days` from now. `signer` signs it in the issuer's place."""
    builder = x509.CertificateRevocationListBuilder(issuer.certificate.subject, NOW + issued * DAY, NOW + 30 * DAY)
    for holder in revoked:
        entry = x509.RevokedCertificateBuilder(holder.certificate.serial_number, NOW + days * DAY)
        entry = entry.add_extension(x509.CRLReason(reason), False) if reason else entry
        builder = builder.add_revoked_certificate(entry.build())
    return builder.sign((signer or issuer).private, hashes.SHA256()).public_bytes(serialization.Encoding.DER)


def validation_data(*holders, crls=(), ocsps=()):
    """A change that puts these in the security store."""
    return lambda writer: DocumentSecurityStore.supply_dss_in_writer(
        writer,
        None,
        certs=[to_asn1(holder.certificate) for holder in holders],
        crls=map(CertificateList.load, crls),
        ocsps=map(OCSPResponse.load, ocsps),
    )


def appended(data, change):
    """`data` with an incremental update, which leaves the signed bytes as they were."""
    writer = IncrementalPdfFileWriter(io.BytesIO(data))
    change(writer)
    writer.write(output := io.BytesIO())
    return output.getvalue()


def paint_over(writer):
    writer.add_stream_to_page(1, writer.add_object(generic.StreamObject(stream_data=b"1 g 60 500 400 40 re f")))


def swap_attachment(name, edit):
    def change(writer):
        names = writer.root["/Names"]["/EmbeddedFiles"]["/Names"]
        reference = names[names.index(name) + 1]["/EF"].raw_get("/F")
        swapped = generic.StreamObject(stream_data=edit(reference.get_object().data))
        writer.objects[(reference.generation, reference.idnum)] = swapped

    return change
