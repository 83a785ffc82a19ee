"""Whether a user's PDF can be appended to a package."""

import io

from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.unreadable import Unreadable

MAX_PDF_BYTES = 25 * MEGABYTE
MAX_PAGES = 500

_SAVE_AGAIN = "Open it and print it to a new PDF."
# The sizes of page that PDF itself allows, in points, less room for the title block.
_SMALLEST, _LARGEST = 3, 14_000


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def count_pages(data: bytes) -> int:
    import pikepdf

    if not is_pdf(data):
        raise Unreadable("This is not a PDF.", "Export or print it as one.")
    try:
        with pikepdf.open(io.BytesIO(data), attempt_recovery=False) as pdf:
            if not 0 < (count := len(pdf.pages)) <= MAX_PAGES:
                raise Unreadable(f"The PDF has {count} pages.", f"Append one of 1 to {MAX_PAGES} pages.")
            if pdf.is_encrypted and not pdf.allow.extract:
                raise Unreadable("The PDF's author does not permit copying its pages.", "Ask for an unprotected copy.")
            if pdf.Root.get("/NeedsRendering"):
                raise Unreadable("The PDF is a dynamic form, whose pages are blank until it is run.", _SAVE_AGAIN)
            for number, page in enumerate(pdf.pages, 1):
                box, unit = pikepdf.Rectangle(page.cropbox), float(page.obj.get("/UserUnit", 1))
                if not all(_SMALLEST <= side * unit <= _LARGEST for side in (box.width, box.height)):
                    raise Unreadable(f"Page {number} is too large or too small to be a sheet.", _SAVE_AGAIN)
                page.as_form_xobject().read_bytes()
            return count
    except pikepdf.PasswordError:
        raise Unreadable("The PDF needs a password.", "Append a copy that has none.") from None
    except (pikepdf.PdfError, TypeError, ValueError, RuntimeError):
        raise Unreadable("The PDF is damaged or cut short.", _SAVE_AGAIN) from None
