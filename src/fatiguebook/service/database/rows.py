"""Finding the row that a request names."""

from typing import TypeVar

from sqlalchemy.orm import Session

from fatiguebook.service.database.tables import Row
from fatiguebook.service.refusals import NotFound

Found = TypeVar("Found", bound=Row)


def existing(session: Session, table: type[Found], row_id: int) -> Found:
    if not (row := session.get(table, row_id)):
        raise NotFound
    return row
