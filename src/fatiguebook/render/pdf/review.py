"""The review record as a PDF/A of its own."""

from fatiguebook.record.language import Language, speaking
from fatiguebook.render.pdf import binding
from fatiguebook.render.pdf.typesetter import Typesetter


def render_review(html: str, language: Language = "") -> bytes:
    typesetter = Typesetter()
    part = typesetter.write(typesetter.lay_out(html))
    with speaking(language), binding.Binding([part]).opened({}) as pdf:
        binding.describe(pdf, {})
        return binding.saved(pdf)
