"""The document security store, which may only gain certificates, revocation lists and OCSP responses."""

from collections.abc import Callable, Iterator
from typing import Any

import pikepdf
from cryptography import x509
from cryptography.x509 import ocsp

from fatiguebook.signoff.history.state import PACKING, State, members
from fatiguebook.signoff.trust.evidence import Evidence, is_der

_PARSERS: dict[str, Callable[[bytes], object]] = {
    "/Certs": x509.load_der_x509_certificate,
    "/CRLs": x509.load_der_x509_crl,
    "/OCSPs": ocsp.load_der_ocsp_response,
}
# The same three, as the entry for one signature names them.
_IN_ENTRY = {"/Cert": "/Certs", "/CRL": "/CRLs", "/OCSP": "/OCSPs"}
_FOREIGN = "Something other than validation data was put in the security store ({})."


def _streams(state: State) -> Iterator[tuple[str, Any]]:
    store = state.root.get("/DSS", pikepdf.Dictionary())
    for kind in _PARSERS:
        yield from ((kind, stream) for stream in members(store.get(kind)))
    for entry in store.get("/VRI", pikepdf.Dictionary()).values():
        for key, kind in _IN_ENTRY.items():
            yield from ((kind, stream) for stream in members(entry.get(key)))


def _contents(state: State) -> set[tuple[str, bytes]]:
    return {(kind, stream.read_bytes()) for kind, stream in _streams(state) if isinstance(stream, pikepdf.Stream)}


def evidence_in(state: State) -> Evidence:
    found = sorted(_contents(state))
    return Evidence.parsed(*([data for kind, data in found if kind == wanted] for wanted in _PARSERS))


def faults(old: State, new: State) -> Iterator[str]:
    store = new.root.get("/DSS", pikepdf.Dictionary())
    yield from map(_FOREIGN.format, _foreign_keys(store, {"/VRI", *_PARSERS}))
    for name, entry in store.get("/VRI", pikepdf.Dictionary()).items():
        yield from map(_FOREIGN.format, _foreign_keys(entry, {"/TU", "/TS", *_IN_ENTRY}))
        time, token = entry.get("/TU", pikepdf.String("")), entry.get("/TS")
        is_time = isinstance(time, pikepdf.String) and len(bytes(time)) <= 30
        if (
            len(name) > 129
            or not is_time
            or (token is not None and not (_is_bare(token) and is_der(token.read_bytes())))
        ):
            yield _FOREIGN.format("/VRI")
    yield from (_FOREIGN.format(kind) for kind, stream in _streams(new) if not _is_bare(stream))
    before, after = _contents(old), _contents(new)
    for kind, data in after - before:
        try:
            _PARSERS[kind](data)
        except (ValueError, x509.InvalidVersion):
            yield _FOREIGN.format(kind)
    for kind in {kind for kind, _ in before - after}:
        yield f"Validation data was taken out of the security store ({kind})."


def _foreign_keys(item: Any, allowed: set[str] | frozenset[str]) -> list[str]:
    if isinstance(item, pikepdf.Stream) and allowed != PACKING:
        return ["a stream"]
    keys = [key for key, value in item.items() if key != "/Type" or not isinstance(value, pikepdf.Name)]
    return sorted(set(keys) - allowed)


def _is_bare(stream: Any) -> bool:
    return isinstance(stream, pikepdf.Stream) and not _foreign_keys(stream, PACKING)
