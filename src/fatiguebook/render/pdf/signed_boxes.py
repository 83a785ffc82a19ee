"""Keeping the structure whole as the first signature turns the cover's marks into fields."""

from typing import Any


def hand_over(writer: Any, mark: Any, field: Any) -> None:
    """Give the reference `field` the place and the name that the annotation `mark` has in the structure tree.

    PDF/UA wants each field to be a "Form" there. The arguments are pyHanko's, which only signoff/pades may import.
    """
    if "/StructParent" not in mark:
        return  # a draft of an earlier version
    key, numbers = mark["/StructParent"], writer.root["/StructTreeRoot"]["/ParentTree"]["/Nums"]
    element = next(numbers[place + 1] for place in range(0, len(numbers), 2) if numbers[place] == key).get_object()
    name = type(element["/S"])
    element["/S"], element["/K"]["/Obj"] = name("/Form"), field
    writer.update_container(element)
    widget = field.get_object()
    widget["/StructParent"], widget["/TU"] = key, mark["/Subj"]
