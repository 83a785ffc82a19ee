"""The one adapter over pyHanko. Nothing of its API passes this package."""

from fatiguebook.signoff.pades.reading import DamagedPdf, EmbeddedSignature, chains_to, read_signatures
from fatiguebook.signoff.pades.writing import Signing, add_signature

__all__ = ["DamagedPdf", "EmbeddedSignature", "Signing", "add_signature", "chains_to", "read_signatures"]
