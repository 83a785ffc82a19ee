"""What is asked of the bounded process, and what it answers. Files are named by their hash in the store."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import BaseModel, Field

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.signature import Box
from fatiguebook.render.copies import CopyFormat
from fatiguebook.service.review.record_contents import ReviewRecord

Output = Literal["pdf", "html", "json"]


class Build(BaseModel):
    """`previous` is the result of the revision before, and `superseded` that of the last approved one."""

    do: Literal["build"] = "build"
    job: str
    files: dict[str, str]
    project_number: str
    package_number: str
    issued_labels: list[str]
    previous: str | None
    superseded: str | None


class Built(BaseModel):
    outputs: dict[str, str]
    label: str
    title: str
    date: str
    standards: str
    verdict: str
    fingerprint: str
    open_items: int


class BuildOnce(BaseModel):
    """`folder` is a store of its own. The process adds two files to it, with what it built and a `BuiltOnce`."""

    CONTENT: ClassVar[str] = "content"
    SUMMARY: ClassVar[str] = "summary.json"

    do: Literal["build once"] = "build once"
    folder: str = ""
    job: str
    files: dict[str, str]
    output: Output


class BuiltOnce(BaseModel):
    name: str
    verdict: str
    fingerprint: str
    open_items: int


class Sign(BaseModel):
    do: Literal["sign"] = "sign"
    pdf: str
    box: Box
    name: str
    licence: str
    reason: str
    authority: str
    passphrase: str


class Accept(BaseModel):
    """`name` is who the new signature must be from, where that matters."""

    do: Literal["accept"] = "accept"
    pdf: str
    before: str
    box: Box
    name: str | None


class Signed(BaseModel):
    pdf: str
    html: str
    name: str
    reason: str


class Archive(BaseModel):
    do: Literal["archive"] = "archive"
    pdf: str
    files: dict[str, str]
    review: ReviewRecord


class Renew(BaseModel):
    """Audit a bag, and give it a fresh timestamp if it is due for one and there is a server."""

    do: Literal["renew"] = "renew"
    bag: str


class Renewed(BaseModel):
    outputs: dict[str, str]
    faults: list[str]
    proof_until: str
    #: None where the bag is not as it was signed, so that the audit cannot tell.
    advisories: list[dict[str, Any]] | None = None


class ReadCertificates(BaseModel):
    do: Literal["read certificates"] = "read certificates"
    #: Each PDF, with the box whose certificate is wanted.
    signed: list[tuple[str, str]]


class Verify(BaseModel):
    """`path` is a scratch file: a PDF that is only verified is not kept."""

    do: Literal["verify"] = "verify"
    path: str
    name: str


class Copy(BaseModel):
    """Write an editable copy of a `result` to the scratch file `path`."""

    do: Literal["copy"] = "copy"
    kind: CopyFormat
    result: str
    advisories: list[Advisory]
    path: str


Order = Annotated[
    Build | BuildOnce | Sign | Accept | Archive | Renew | ReadCertificates | Verify | Copy, Field(discriminator="do")
]


class Envelope(BaseModel):
    order: Order
    store: str
    scratch: str
    anchors: list[str]
    lists: list[str] = []
    #: The process that waits for the answer.
    parent: int = 0


class Reply(BaseModel):
    """One line from the process: its progress, and at last its answer or its refusal."""

    progress: tuple[int, int] | None = None
    answer: dict[str, Any] | None = None
    refusal: str | None = None
    problems: list[dict[str, Any]] = []
