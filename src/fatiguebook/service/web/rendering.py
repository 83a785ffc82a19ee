"""Pages, redirects and downloads."""

import json
import re
import secrets
from functools import cache
from typing import Any
from urllib.parse import quote

import jinja2
from fastapi import Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from fatiguebook.record.signature import clock_time
from fatiguebook.render.html import inline
from fatiguebook.render.html.environment import environment_for

CSRF_COOKIE = "fatiguebook_csrf"

_MEDIA_TYPES = {"pdf": "application/pdf", "json": "application/json", "zip": "application/zip"}


def _audit_detail(detail: str) -> str:
    """An entry's detail for reading: hashes cut short and empty members left out. The API gives it whole."""
    members = (f"{key}: {value}" for key, value in json.loads(detail).items() if value not in ("", {}))
    return re.sub(r"\b([0-9a-f]{12})[0-9a-f]{52}\b", r"\1…", "; ".join(members))


@cache
def _environment() -> jinja2.Environment:
    environment = environment_for("service")
    environment.filters.update(
        when=lambda time: f"{time[:10]} {time[11:16]} UTC", prose=inline.prose_html, clock_time=clock_time
    )
    environment.filters["audit_detail"] = _audit_detail
    return environment


def set_cookie(request: Request, response: Response, name: str, value: str) -> None:
    response.set_cookie(name, value, httponly=True, samesite="lax", secure=request.app.state.service.settings.secure)


def page(request: Request, template: str, *, status: int = 200, **context: Any) -> Response:
    # The token outlives a login, so that a form left open can still be sent after logging in again.
    csrf = request.cookies.get(CSRF_COOKIE) or secrets.token_urlsafe(32)
    common = {"user": getattr(request.state, "user", None), "csrf": csrf, "url": request.url}
    response = HTMLResponse(_environment().get_template(f"{template}.html.j2").render(common | context), status)
    set_cookie(request, response, CSRF_COOKIE, csrf)
    return response


def redirect(request: Request, path: str) -> Response:
    if "hx-request" in request.headers:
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
