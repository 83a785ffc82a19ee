"""One call that builds a job, for programs."""

from typing import Annotated, Any

import anyio
from anyio.to_thread import run_sync
from fastapi import Header, Request, Response, UploadFile

from fatiguebook.service import views
from fatiguebook.service.refusals import NotAcceptable
from fatiguebook.service.web.access import AnyUser, TheService
from fatiguebook.service.web.api.common import Uploads, api_router, contents
from fatiguebook.service.web.errors import Error
from fatiguebook.service.web.rendering import download
from fatiguebook.service.work import one_call, orders

router = api_router("building")

#: The first is the default.
_MEDIA_TYPES: dict[str, orders.Output] = {"application/pdf": "pdf", "text/html": "html", "application/json": "json"}
_LOOK_SECONDS = 0.1


class BadJob(Error):
    problems: list[views.Problem] = []  # noqa: RUF012


_RESPONSES: dict[int | str, dict[str, Any]] = {
    200: {"content": {media_type: {} for media_type in _MEDIA_TYPES}},
    406: {"model": Error},
    422: {"model": BadJob},
    503: {"model": Error},
}


def _chosen(accept: str) -> str:
    """By RFC 9110: the closest range that fits a type gives its weight. Of equal weights, a named type wins."""
    weights: dict[str, float] = {}
    for entry in (accept.strip() or "*/*").lower().replace(" ", "").split(","):
        media_range, *parameters = entry.split(";")
        try:
            weights[media_range] = float(next((each[2:] for each in parameters if each.startswith("q=")), 1))
        except ValueError:
            continue

    def rank(media_type: str) -> tuple[float, int]:
        ranges = (media_type, f"{media_type.partition('/')[0]}/*", "*/*")
        return next(((weights[each], -breadth) for breadth, each in enumerate(ranges) if each in weights), (0, 0))

    if not rank(best := max(_MEDIA_TYPES, key=rank))[0] > 0:
        raise NotAcceptable(f"Accept one of: {', '.join(_MEDIA_TYPES)}.", "Accept")
    return best


@router.post("/build", response_class=Response, responses=_RESPONSES)
async def build(
    request: Request,
    service: TheService,
    user: AnyUser,
    job: UploadFile,
    files: Uploads,
    accept: Annotated[str, Header(include_in_schema=False)] = "",
) -> Response:
    """Build a job and keep nothing. `Accept` chooses the PDF, the HTML or the result.

    A package whose checks fail is still a 200. The headers `Fatiguebook-Verdict`, `Fatiguebook-Open-Items` and
    `Fatiguebook-Fingerprint` say what it holds.
    """
    media_type = _chosen(accept)
    task = await run_sync(
        lambda: one_call.start(service, user, job.file.read(), contents(files), _MEDIA_TYPES[media_type])
    )
    try:
        # No thread is held while it waits, so callers in the queue do not slow the pages.
        while not (finished := await run_sync(one_call.outcome, service, task)):
            if await request.is_disconnected():
                return Response(status_code=400)
            await anyio.sleep(_LOOK_SECONDS)
    finally:
        with anyio.CancelScope(shield=True):
            await run_sync(one_call.forget, service, task)
    built, content = finished
    response = download(built.name, content)
    response.headers.update(
        {
            "Content-Type": media_type + "; charset=utf-8" * media_type.startswith("text"),
            "Vary": "Accept",
            "Fatiguebook-Verdict": built.verdict,
            "Fatiguebook-Open-Items": str(built.open_items),
            "Fatiguebook-Fingerprint": built.fingerprint,
        }
    )
    return response
