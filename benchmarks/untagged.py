"""The program with its tagging cut out, to measure what that costs. It takes the program's arguments."""

from fatiguebook.cli import main
from fatiguebook.render.equations import spoken
from fatiguebook.render.pdf import accessibility, structure, typesetter


def bare_annotations(objects, _placed, pages, links, boxes):
    annotations = [[] for _ in pages]
    for sheet, entries in [*((0, each) for each in boxes.values()), *((at, each) for (at, _), each in links.items())]:
        annotations[sheet].append(objects.add(f"<</Type/Annot{entries}>>"))
    return objects.reserve(), annotations


if __name__ == "__main__":
    spoken.step_words = spoken.plot_words = spoken.drawing_words = lambda _: ""
    typesetter.Tagger = accessibility.claim = lambda *_, **__: None
    structure.write = bare_annotations
    main()
