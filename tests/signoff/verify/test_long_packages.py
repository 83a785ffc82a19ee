import pikepdf

import fatiguebook
from fatiguebook.render.pdf import navigation
from fatiguebook.render.pdf.part import Marks
from tests.support.jobs import constant, job
from tests.support.signing import PASSPHRASE


def test_a_package_with_the_bookmarks_of_thousands_of_checks_can_be_signed(firm, tmp_path, monkeypatch):
    def with_many(pdf, sheets, add=navigation.add_bookmarks):
        more = [(2, f"G{number} Weld", 700) for number in range(2, 2601)]
        add(pdf, [*sheets[:-1], sheets[-1]._replace(marks=Marks({}, [], sheets[-1].marks.bookmarks + more))])

    monkeypatch.setattr(navigation, "add_bookmarks", with_many)
    pdf = fatiguebook.build(job(constant()), tmp_path).pdf
    with pikepdf.open(pdf) as opened:
        groups = opened.open_outline().root[-1].children
        assert [group.title for group in groups] == ["F1 … G2500", "G2501 … G2600"]
        assert [group.title for group in groups[1].children] == ["G2501 … G2550", "G2551 … G2600"]
    assert fatiguebook.sign(pdf, "preparer", firm.preparer.key, PASSPHRASE, trust=firm.trust).ok
