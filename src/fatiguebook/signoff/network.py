"""The only use of the network: timestamps, and the revocation data that is embedded with them."""

import base64
import http.client
import urllib.parse
import urllib.request
from typing import Any

_SECONDS = 20
_LARGEST_REPLY = 20_000_000


def shown(url: str) -> str:
    """`url` without its password."""
    scheme, _, rest = url.partition("://")
    host, slash, path = rest.partition("/")
    return f"{scheme}://{host.rpartition('@')[2]}{slash}{path}"


def fetch(url: str, body: bytes | None = None, content_type: str = "") -> bytes:
    """GET, or POST `body`, through the proxy that the environment names. Any failure is an OSError."""
    opener = urllib.request.OpenerDirector()  # by hand, so that neither an address nor a redirect can name a file
    for handler in (
        urllib.request.ProxyHandler,
        urllib.request.UnknownHandler,
        urllib.request.HTTPHandler,
        urllib.request.HTTPSHandler,
        urllib.request.HTTPDefaultErrorHandler,
        _Redirects,
        urllib.request.HTTPErrorProcessor,
    ):
        opener.add_handler(handler())
    try:
        request = urllib.request.Request(shown(url), body, {"Content-Type": content_type} if body else {})
        if (address := urllib.parse.urlsplit(url)).username:
            login = urllib.parse.unquote(f"{address.username}:{address.password or ''}")
            request.add_unredirected_header("Authorization", f"Basic {base64.b64encode(login.encode()).decode()}")
        with opener.open(request, timeout=_SECONDS) as response:
            reply: bytes = response.read(_LARGEST_REPLY + 1)
    except (ValueError, http.client.HTTPException) as error:
        raise OSError(str(error) or type(error).__name__) from None
    if len(reply) > _LARGEST_REPLY:
        raise OSError("the reply is too large")
    return reply


class _Redirects(urllib.request.HTTPRedirectHandler):
    """urllib will not repeat a POST, which 307 and 308 ask for."""

    def redirect_request(
        self, req: urllib.request.Request, fp: Any, code: int, msg: str, headers: Any, newurl: str
    ) -> urllib.request.Request | None:
        if code in (307, 308):
            return urllib.request.Request(newurl, req.data, req.headers)
        return super().redirect_request(req, fp, code, msg, headers, newurl)
