"""What the API's routes share."""

from typing import Annotated, Any

from fastapi import APIRouter, File, Query, UploadFile
from pydantic import BaseModel, ConfigDict

from fatiguebook.service import audit_search, views
from fatiguebook.service.web.access import API
from fatiguebook.service.web.errors import Error

Paged = Annotated[views.Paging, Query()]
Filtered = Annotated[audit_search.Filter, Query()]
Uploads = Annotated[list[UploadFile], File(default_factory=list)]

#: For a route that answers with a file.
FILE: dict[int | str, dict[str, Any]] = {
    200: {"content": {f"application/{kind}": {} for kind in ("pdf", "json", "zip", "octet-stream")}}
}


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


def contents(uploads: list[UploadFile]) -> dict[str, bytes]:
    return {upload.filename or "": upload.file.read() for upload in uploads}


def api_router(tag: str) -> APIRouter:
    refusals: dict[int | str, dict[str, Any]] = {
        code: {"model": Error} for code in (400, 401, 403, 404, 409, 413, 422, 429)
    }
    return APIRouter(prefix=API, tags=[tag], responses=refusals)
