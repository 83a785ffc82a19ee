"""The review record as a PDF/A of its own."""

import io

from fatiguebook.record.review import ReviewRecord
from fatiguebook.render.pdf.assembly import pruned
from fatiguebook.render.pdf.typesetter import Typesetter
from fatiguebook.render.templating import fill


def render_review(record: ReviewRecord) -> bytes:
    typesetter = Typesetter()
    with pruned(typesetter.write([typesetter.lay_out(fill("print-review", record=record))]).pdf) as pdf:
        pdf.save(output := io.BytesIO(), deterministic_id=True)
    return output.getvalue()
