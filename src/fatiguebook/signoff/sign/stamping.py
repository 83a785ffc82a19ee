"""Adding the validation data and the document timestamp that make a signed PDF PAdES B-LTA."""

from fatiguebook.signoff import pades
from fatiguebook.signoff.trust.evidence import Evidence
from fatiguebook.signoff.trust.gathering import Gatherer
from fatiguebook.signoff.trust.judging import Stamp
from fatiguebook.signoff.verify.signatures import Signatures


class Stamper:
    def __init__(self, url: str) -> None:
        self.server = pades.TimestampServer(url)
        self._gatherer = Gatherer()

    def prospect(self, signatures: Signatures) -> Stamp:
        """How a timestamp from this server would be judged."""
        return signatures.judge.stamp(self.server.sample())

    def stamp(self, data: bytes, signatures: Signatures) -> bytes:
        stamps = [*(item.stamp for item in signatures.judged if item.stamp), self.prospect(signatures)]
        paths = [*(item.path for item in signatures.judged), *(stamp.path for stamp in stamps)]
        found = self._gatherer.gather(dict.fromkeys(paths), signatures.judge.evidence)
        # A server that nobody trusts yet may be trusted by whoever verifies.
        found += Evidence(
            tuple(it for stamp in stamps for it in (stamp.token.certificate, *stamp.token.other_certificates))
        )
        return pades.add_timestamp(data, self.server, found.certificates, found.crls, found.ocsps)
