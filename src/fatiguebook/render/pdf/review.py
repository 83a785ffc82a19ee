"""The review record as a PDF/A of its own."""

import io

from pikepdf import Pdf

from fatiguebook.record.review import ReviewRecord
from fatiguebook.render.html.templating import fill
from fatiguebook.render.pdf import font_embedding, structure
from fatiguebook.render.pdf.typesetter import Typesetter


def render_review(record: ReviewRecord) -> bytes:
    typesetter = Typesetter()
    part = typesetter.write(typesetter.lay_out(fill("print-review", record=record)))
    with Pdf.open(io.BytesIO(part.pdf)) as pdf:
        font_embedding.embed(pdf, [part])
        structure.write(pdf, [part], {}, {})
        pdf.save(output := io.BytesIO(), deterministic_id=True)
    return output.getvalue()
