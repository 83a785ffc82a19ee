"""Keys from an outside issuer, and other tools' ways of signing and editing a PDF."""

import datetime
import io
from dataclasses import dataclass
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

from fatiguebook.signoff.pades.writing import _boxes_to_fields

PASSPHRASE = "correct horse"
NOW = datetime.datetime.now(datetime.UTC)
DAY = datetime.timedelta(days=1)


@dataclass
class Holder:
    private: object
    certificate: x509.Certificate
    key: Path
    pem: Path


def certify(folder, name, issuer=None, *, days=(-2, 365), private=None, extension=None, file=None):
    private = private or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    builder = x509.CertificateBuilder(
        issuer.certificate.subject if issuer else subject,
        subject,
        private.public_key(),
        x509.random_serial_number(),
        NOW + days[0] * DAY,
        NOW + days[1] * DAY,
    ).add_extension(x509.BasicConstraints(ca=issuer is None, path_length=None), critical=True)
    if extension:
        builder = builder.add_extension(extension, critical=True)
    certificate = builder.sign(issuer.private if issuer else private, hashes.SHA256())
    key, pem = folder / f"{file or name}.p12", folder / f"{file or name}.pem"
    locked = serialization.BestAvailableEncryption(PASSPHRASE.encode())
    chain = [issuer.certificate] if issuer else None
    key.write_bytes(pkcs12.serialize_key_and_certificates(None, private, certificate, chain, locked))
    pem.write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return Holder(private, certificate, key, pem)


def sign_elsewhere(data, field, holder, box=None):
    """Sign as any PDF tool would, with none of the product's checks."""
    writer = IncrementalPdfFileWriter(io.BytesIO(data))
    if "/AcroForm" not in writer.root:
        _boxes_to_fields(writer)
    signer = signers.SimpleSigner.load_pkcs12(holder.key, passphrase=PASSPHRASE.encode())
    new_field = fields.SigFieldSpec(field, box=box) if box else None
    return signers.sign_pdf(writer, signers.PdfSignatureMetadata(field), signer, new_field_spec=new_field).getvalue()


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
