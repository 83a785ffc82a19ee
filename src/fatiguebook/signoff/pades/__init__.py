"""The one adapter over pyHanko. Nothing of its API passes this package."""

from fatiguebook.signoff.pades.paths import path_to
from fatiguebook.signoff.pades.reading import DamagedPdf, EmbeddedSignature, SignedPdf, Token, read_signatures
from fatiguebook.signoff.pades.timestamping import TimestampServer
from fatiguebook.signoff.pades.updates import Update, updates_after
from fatiguebook.signoff.pades.writing import Signing, add_signature, add_timestamp

__all__ = [
    "DamagedPdf",
    "EmbeddedSignature",
    "SignedPdf",
    "Signing",
    "TimestampServer",
    "Token",
    "Update",
    "add_signature",
    "add_timestamp",
    "path_to",
    "read_signatures",
    "updates_after",
]
