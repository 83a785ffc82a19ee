"""The review record as a PDF/A of its own."""

import io

from pikepdf import Pdf

from fatiguebook.render.pdf import font_embedding, structure
from fatiguebook.render.pdf.typesetter import Typesetter


def render_review(html: str) -> bytes:
    typesetter = Typesetter()
    part = typesetter.write(typesetter.lay_out(html))
    with Pdf.open(io.BytesIO(part.pdf)) as pdf:
        font_embedding.embed(pdf, [part])
        structure.write(pdf, [part], {}, {})
        pdf.save(output := io.BytesIO(), deterministic_id=True)
    return output.getvalue()
