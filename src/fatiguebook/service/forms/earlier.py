"""What a program, or a page of an earlier release that is still open, posts to a form."""

from fatiguebook.service.forms.nodes import PASTED, Fields

_OF_ANY = ("loading.scale", "loading.source")


def as_todays(posted: Fields, opened: Fields) -> Fields:
    """Fields that it leaves out stay as they are. The first form for a fatigue check had names of its own."""
    fields = opened | posted
    way, count, table = (fields.pop(name, "") for name in ("way", "count", "pasted"))
    kind, choice = posted.get("loading.kind"), posted.get("detail.type")
    if kind == "kept":
        fields |= {name: text for name, text in opened.items() if name.startswith("loading") and name not in _OF_ANY}
    elif kind == "spectrum" and table:
        fields |= {"loading:way0": PASTED, f"loading.{PASTED}": table}
    elif kind != "spectrum" and way:
        fields |= {"loading:way0": way, "loading.cycles:as": "keys" if count == "rate" else "value"}
    if choice == "kept":
        fields["detail.type"] = opened.get("detail.type", "")
    elif choice is not None:
        fields["detail:way0"] = {"": "category", "fitted": "fit"}.get(choice, "type")
    return fields
