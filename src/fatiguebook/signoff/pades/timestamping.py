"""Asking an RFC 3161 server for timestamps."""

import asyncio
import hashlib
from typing import Any

from asn1crypto import tsp
from pyhanko.sign.timestamps import TimeStamper

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.signoff import network
from fatiguebook.signoff.pades.event_loop import outside_any_loop
from fatiguebook.signoff.pades.reading import Token, read_token

DIGEST = "sha256"


class _Client(TimeStamper):
    def __init__(self, url: str) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.url = url

    async def async_request_tsa_response(self, req: Any) -> Any:
        return tsp.TimeStampResp.load(network.fetch(self.url, req.dump(), "application/timestamp-query"))

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        try:
            token = await super().async_timestamp(message_digest, md_algorithm)
            if not read_token(token["content"], lambda _: message_digest).matches:
                raise ValueError("its reply is not of what was sent")
        except Exception as error:  # a bad reply can fail anywhere in the parser, in any way
            cause = str(error).partition("\n")[0][:200] or type(error).__name__
            raise FatiguebookError(
                f"The timestamp server {network.shown(self.url)} gave no timestamp ({cause}). "
                "The file is as it was. Check the address, and HTTPS_PROXY if you need a proxy."
            ) from None
        return token


class TimestampServer:
    def __init__(self, url: str) -> None:
        if not url.startswith(("http://", "https://")):
            raise FatiguebookError(f'The timestamp server "{url}" must begin with http:// or https://.')
        self.client = _Client(url)

    @outside_any_loop
    def sample(self) -> Token:
        """A timestamp of nothing, which shows the server's certificates. It is asked for once."""
        token = asyncio.run(self.client.async_dummy_response(DIGEST))
        return read_token(token["content"], lambda name: hashlib.new(name).digest())
