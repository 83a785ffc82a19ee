"""A form that was posted, read only once it is shown to come from one of our own pages."""

import secrets
from collections.abc import AsyncIterator
from typing import Annotated, TypeVar

from fastapi import Depends, Request
from starlette.datastructures import FormData, UploadFile

from fatiguebook.job.load import MAX_JOB_BYTES
from fatiguebook.service.refusals import Forbidden, Refusal
from fatiguebook.service.web.rendering import CSRF_COOKIE

Choice = TypeVar("Choice", bound=str)

_MOST_FIELDS = 20_000


class Form:
    def __init__(self, data: FormData) -> None:
        self._data = data

    def __getitem__(self, name: str) -> str:
        return next(iter(self.all(name)), "")

    def all(self, name: str) -> list[str]:
        return [value for value in self._data.getlist(name) if isinstance(value, str)]

    def texts(self) -> dict[str, str]:
        texts: dict[str, str] = {}
        for name, value in self._data.multi_items():
            if isinstance(value, str):
                texts.setdefault(name, value)
        return texts

    def number(self, name: str) -> int:
        if not (self[name].isascii() and self[name].isdigit() and len(self[name]) < 10):
            raise Refusal("This must be a whole number.", name)
        return int(self[name])

    def choice(self, name: str, choices: tuple[Choice, ...]) -> Choice:
        for choice in choices:
            if self[name] == choice:
                return choice
        raise Refusal("Choose from: {choices}.", name, choices=", ".join(choices))

    def files(self, name: str) -> dict[str, bytes]:
        uploads = [value for value in self._data.getlist(name) if isinstance(value, UploadFile) and value.filename]
        return {upload.filename or "": upload.file.read() for upload in uploads}

    def file(self, name: str) -> tuple[str, bytes]:
        if not (files := self.files(name)):
            raise Refusal("Choose a file.", name)
        return next(iter(files.items()))


async def _read(request: Request) -> AsyncIterator[Form]:
    refusal = Forbidden("This form did not come from this service, or your browser blocks its cookie. Reload the page.")
    if request.headers.get("sec-fetch-site", "same-origin") not in ("same-origin", "none"):
        raise refusal
    # Percent-encoding can treble a job's text.
    async with request.form(max_part_size=3 * MAX_JOB_BYTES, max_fields=_MOST_FIELDS) as data:
        form, expected = Form(data), request.cookies.get(CSRF_COOKIE, "")
        if not expected or not secrets.compare_digest(form["csrf"].encode(errors="replace"), expected.encode()):
            raise refusal
        request.state.posted = form.texts()
        yield form


Posted = Annotated[Form, Depends(_read)]
