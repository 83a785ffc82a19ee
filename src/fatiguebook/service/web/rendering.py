"""Pages, redirects and downloads."""

import re
import secrets
from typing import Any
from urllib.parse import quote

from fastapi import Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from fatiguebook.service.templating import fill
from fatiguebook.service.web.access import is_from_script
from fatiguebook.service.wording import LANGUAGES, Words, preferred

CSRF_COOKIE = "fatiguebook_csrf"
LANGUAGE_COOKIE = "fatiguebook_language"

_MEDIA_TYPES = {"pdf": "application/pdf", "json": "application/json", "zip": "application/zip"}


def words_for(request: Request) -> Words:
    """In the language of the user's account; or before a login, of this browser's last choice or its settings."""
    user = getattr(request.state, "user", None)
    chosen = (user and user.language) or request.cookies.get(LANGUAGE_COOKIE)
    return Words(chosen if chosen in LANGUAGES else preferred(request.headers.get("accept-language", "")))


def set_cookie(request: Request, response: Response, name: str, value: str, seconds: int | None = None) -> None:
    secure = request.app.state.service.settings.secure
    response.set_cookie(name, value, max_age=seconds, httponly=True, samesite="lax", secure=secure)


def page(request: Request, template: str, *, status: int = 200, **context: Any) -> Response:
    # The token outlives a login, so that a form left open can still be sent after logging in again.
    csrf = request.cookies.get(CSRF_COOKIE) or secrets.token_urlsafe(32)
    settings = request.app.state.service.settings
    common = {
        "user": getattr(request.state, "user", None),
        "csrf": csrf,
        "url": request.url,
        "here_again": f"{request.url.path}?{request.url.query}".rstrip("?") if request.method == "GET" else "/",
        "provider": settings.provider_name,
    }
    response = HTMLResponse(fill(template, words_for(request), **common | context), status)
    set_cookie(request, response, CSRF_COOKIE, csrf)
    return response


def redirect(request: Request, path: str) -> Response:
    if is_from_script(request):
        return Response(headers={"HX-Redirect": path})
    return RedirectResponse(path, 303)


def download(name: str, data: bytes, *, trusted: bool = True) -> Response:
    """Always as an attachment. A file that a user uploaded is never given a type that a browser would run."""
    name = name.rpartition("/")[2]
    media_type = _MEDIA_TYPES.get(name.rpartition(".")[2]) if trusted else None
    disposition = (
        f"attachment; filename=\"{re.sub(r'[^A-Za-z0-9._-]', '_', name)}\"; filename*=UTF-8''{quote(name, safe='')}"
    )
    return Response(
        data, media_type=media_type or "application/octet-stream", headers={"Content-Disposition": disposition}
    )


def absolute(request: Request, path: str) -> str:
    return str(request.app.state.service.settings.public_url or request.base_url).rstrip("/") + path
