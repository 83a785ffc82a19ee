"""A key that names one of the edition's categories."""

from typing import Annotated, Any

from pydantic import ValidationInfo

from fatiguebook.inputs import fields
from fatiguebook.inputs.model import reading
from fatiguebook.readers.unreadable import Unreadable


def _category(value: Any, info: ValidationInfo) -> str:
    typed, context = fields.scalar(value), reading(info)
    if (edition := context.edition) is None:
        return typed
    if refusal := edition.refuse_category(category := edition.spell_category(typed)):
        raise Unreadable(*refusal)
    if category in edition.categories:
        return category
    others = [name for name, other in context.editions.items() if other.spell_category(typed) in other.categories]
    elsewhere = f" It belongs to {' and '.join(others)}, and letters differ between standards." if others else ""
    raise Unreadable(
        f"{edition.name} has no such category.{elsewhere}",
        f"Choose from: {', '.join(sorted(edition.categories))}. Or give a type, or a curve of your own.",
    )


Category = Annotated[str, fields.reads(_category, {"type": ["string", "integer"]})]
