"""The program with its tagging cut out, to measure what that costs. It takes the program's arguments."""

from fatiguebook.cli import main
from fatiguebook.render.equations import spoken
from fatiguebook.render.pdf import accessibility, structure, typesetter

if __name__ == "__main__":
    spoken.step_words = spoken.plot_words = spoken.drawing_words = lambda _: ""
    typesetter.Tagger = structure.write = accessibility.claim = lambda *_: None
    main()
