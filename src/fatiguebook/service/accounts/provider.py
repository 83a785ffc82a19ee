"""Asking the firm's identity provider who someone is: OpenID Connect's code flow, with PKCE, through Authlib."""

import base64
import contextlib
import hmac
import logging
import secrets
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple
from urllib.parse import quote

import requests
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.requests_client import OAuth2Session
from authlib.oidc.core import CodeIDToken
from joserfc import jws, jwt
from joserfc.errors import JoseError
from joserfc.jwk import KeySet

from fatiguebook.service.context import Service
from fatiguebook.service.refusals import Forbidden, NotFound, Unavailable
from fatiguebook.service.settings import Settings, is_protected

_SECONDS = 15
_VISIT_SECONDS = 600
_CLOCKS_DIFFER_SECONDS = 120
# Only signatures by the provider's own key, whatever else it offers.
_ALGORITHMS = [f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)]


class Visit(NamedTuple):
    """What a browser carries, sealed, while it is at the provider. `user_id` is who asked to be linked, if anyone."""

    state: str
    nonce: str
    verifier: str
    destination: str
    user_id: int | None


class Identity(NamedTuple):
    """`key` is the issuer with its own id for the person. `email` is empty unless the provider has verified it."""

    key: str
    email: str


@contextlib.contextmanager
def _talking(settings: Settings, return_to: str) -> Iterator[tuple[Any, dict[str, Any]]]:
    """A client, and the provider's description of itself. What goes wrong is for the log, not for the visitor."""
    if not settings.oidc_issuer:
        raise NotFound
    try:
        described = _fetch(f"{settings.oidc_issuer.rstrip('/')}/.well-known/openid-configuration")
        if described["issuer"] != settings.oidc_issuer:
            raise ValueError(f"it calls itself {described['issuer']}, which FATIGUEBOOK_OIDC_ISSUER must match")
        for name in ("authorization_endpoint", "token_endpoint", "jwks_uri", "userinfo_endpoint"):
            if name in described and not is_protected(described[name]):
                raise ValueError(f"its {name} does not use https")
        with OAuth2Session(
            settings.oidc_client_id,
            settings.oidc_client_secret,
            token_endpoint_auth_method=_basic if _takes_basic(described) else "client_secret_post",
            scope="openid email",
            redirect_uri=return_to,
            code_challenge_method="S256",
            default_timeout=_SECONDS,
        ) as client:
            yield client, described
    except (requests.RequestException, AuthlibBaseError, JoseError, ValueError, KeyError, TypeError) as error:
        logging.getLogger("fatiguebook.service").error("The identity provider failed: %r", error)
        raise Unavailable(
            "The login through {provider} did not work. Try again, or tell an administrator: the log has the cause.",
            provider=settings.provider_name,
        ) from None


def _takes_basic(described: Mapping[str, Any]) -> bool:
    return "client_secret_basic" in described.get("token_endpoint_auth_methods_supported", ["client_secret_basic"])


def _basic(client: Any, _method: str, uri: str, headers: dict[str, str], body: str) -> tuple[str, dict[str, str], str]:
    """Authlib's own leaves out the encoding that RFC 6749 asks for, so a provider misreads a + in a secret."""
    login = f"{quote(client.client_id, safe='')}:{quote(client.client_secret, safe='')}"
    headers["Authorization"] = f"Basic {base64.b64encode(login.encode()).decode()}"
    return uri, headers, body


def _fetch(url: str) -> Any:
    reply = requests.get(url, timeout=_SECONDS, allow_redirects=False)
    reply.raise_for_status()
    return reply.json()


def begin(service: Service, return_to: str, destination: str, user_id: int | None = None) -> tuple[str, str]:
    """Where to send the browser, and the sealed visit for its cookie."""
    state, nonce, verifier = (secrets.token_urlsafe(48) for _ in range(3))
    with _talking(service.settings, return_to) as (client, described):
        url, _ = client.create_authorization_url(
            described["authorization_endpoint"], state=state, nonce=nonce, code_verifier=verifier
        )
    return url, service.sealer.seal("visit", Visit(state, nonce, verifier, destination, user_id))


def finish(service: Service, return_to: str, sealed: str, answer: Mapping[str, str]) -> tuple[Visit, Identity]:
    """Who the provider says has come back, if this same browser set out."""
    settings = service.settings
    if not settings.oidc_issuer:
        raise NotFound
    carried = service.sealer.open("visit", sealed, _VISIT_SECONDS)
    state = answer.get("state", "").encode(errors="replace")
    if not carried or not hmac.compare_digest((visit := Visit(*carried)).state.encode(), state):
        raise Forbidden("This login took too long, or began in another browser or tab. Start it again.")
    if not answer.get("code") or answer.get("iss", settings.oidc_issuer) != settings.oidc_issuer:
        raise Forbidden("{provider} did not let you in.", provider=settings.provider_name)
    with _talking(settings, return_to) as (client, described):
        tokens = client.fetch_token(described["token_endpoint"], code=answer["code"], code_verifier=visit.verifier)
        claims = _checked_claims(settings, tokens, KeySet.import_key_set(_fetch(described["jwks_uri"])), visit.nonce)
        said = claims
        if "email" not in claims and "userinfo_endpoint" in described:
            said = dict(client.get(described["userinfo_endpoint"]).json())
        verified = said.get("sub") == claims["sub"] and said.get("email_verified") in (True, "true")
        return visit, Identity(f"{settings.oidc_issuer} {claims['sub']}", str(said.get("email", "")) * verified)


def _checked_claims(settings: Settings, tokens: Mapping[str, Any], keys: KeySet, nonce: str) -> dict[str, Any]:
    registry = jws.JWSRegistry(algorithms=_ALGORITHMS, strict_check_header=False)
    token = jwt.decode(tokens["id_token"], keys, registry=registry)
    expected = {
        "iss": {"essential": True, "value": settings.oidc_issuer},
        "aud": {"essential": True, "value": settings.oidc_client_id},
        "sub": {"essential": True},
    }
    asked = {"nonce": nonce, "client_id": settings.oidc_client_id, "access_token": tokens.get("access_token")}
    CodeIDToken(token.claims, token.header, expected, asked).validate(leeway=_CLOCKS_DIFFER_SECONDS)
    return dict(token.claims)
