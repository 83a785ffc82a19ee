"""The templates, styles and fonts that ship with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]

#: Inside the wheel, or at the top of the checkout in an editable install.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1] / "templates"


def stylesheet(*names: str) -> str:
    return "\n".join((TEMPLATES / "css" / f"{name}.css").read_text(encoding="utf-8") for name in names)
