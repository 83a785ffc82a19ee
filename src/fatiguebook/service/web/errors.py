"""A refusal, in the form that its asker can use: JSON for a program or a form's script, otherwise a page."""

import logging
from urllib.parse import quote

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, RedirectResponse
from pydantic import BaseModel
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from fatiguebook.record.problems import FatiguebookError, printable
from fatiguebook.service.refusals import NotFound, Refusal
from fatiguebook.service.web.access import is_api, is_from_script
from fatiguebook.service.web.rendering import page, words_for
from fatiguebook.service.work.sandbox import JobRefused

_UNSEEN = ("csrf", "password", "current", "again", "code", "offer")


class Error(BaseModel):
    """`field` is the part of the request that is at fault, or empty."""

    message: str
    field: str


def _respond(
    request: Request, status: int, message: str, field: str = "", headers: dict[str, str] | None = None
) -> Response:
    if is_api(request) or is_from_script(request):
        error = Error(message="\n".join(map(printable, message.split("\n"))), field=printable(field))
        challenge = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
        return JSONResponse(error.model_dump(), status, challenge | (headers or {}))
    if status == 401 and request.method == "GET":
        wanted = request.url.path + (f"?{request.url.query}" if request.url.query else "")
        return RedirectResponse(f"/login?next={quote(wanted)}", 303)
    # With scripts off the form is gone from the screen, so what was typed is shown here.
    posted = getattr(request.state, "posted", {})
    typed = {name: value for name, value in posted.items() if isinstance(value, str) and value and name not in _UNSEEN}
    return page(request, "error", status=status, message=message, typed=typed)


def _worded(request: Request, refusal: Refusal) -> str:
    """Programs are answered in English."""
    return str(refusal) if is_api(request) else words_for(request)(refusal.message, **refusal.values)


def install(app: FastAPI) -> None:
    @app.exception_handler(FatiguebookError)
    def refused(request: Request, error: FatiguebookError) -> Response:
        if isinstance(error, Refusal):
            if is_api(request) and isinstance(error, JobRefused) and error.problems:
                return JSONResponse({"message": str(error), "field": "job", "problems": error.problems}, error.status)
            return _respond(request, error.status, _worded(request, error), error.field)
        logging.getLogger("fatiguebook.service").error("%s", error)
        return _respond(request, 500, str(error))

    @app.exception_handler(RequestValidationError)
    def invalid(request: Request, error: RequestValidationError) -> Response:
        first = error.errors()[0]
        field = ".".join(map(str, first["loc"][1:]))
        return _respond(request, 422, f"{field or 'The request'}: {first['msg']}.", field)

    @app.exception_handler(ClientDisconnect)
    def abandoned(request: Request, error: ClientDisconnect) -> Response:
        """A newer preview cancels an older one, perhaps while it is being sent."""
        return Response(status_code=400)

    @app.exception_handler(HTTPException)
    def unroutable(request: Request, error: HTTPException) -> Response:
        message = _worded(request, NotFound()) if error.status_code == 404 else error.detail
        return _respond(request, error.status_code, message, headers=dict(error.headers or {}))
