"""The record of a package's review: who said, ticked and decided what, and when. Times are ISO 8601, in UTC."""

from fatiguebook.record.base import Record


class Act(Record):
    """`round` counts the submissions: a returned package comes back as the next round."""

    round: int
    action: str
    name: str
    time: str
    method: str
    fingerprint: str
    note: str
    #: What an administrator had lately done to the signer's account, in sentences.
    resets: tuple[str, ...] = ()


class Ticked(Record):
    text: str
    name: str
    time: str


class Remark(Record):
    name: str
    time: str
    text: str


class Thread(Record):
    round: int
    place: str
    remarks: tuple[Remark, ...]
    closed: str
    closed_by: str


class ReviewRecord(Record):
    language: str
    project: str
    number: str
    title: str
    revision: str
    fingerprint: str
    pdf_sha256: str
    verdict: str
    acts: tuple[Act, ...]
    checklist: tuple[Ticked, ...]
    threads: tuple[Thread, ...]
