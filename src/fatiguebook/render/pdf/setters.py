"""Who turns copy into parts: this process, or a helper that it starts."""

import contextlib
import gc
import pickle
import sys
import tempfile
import threading

from fatiguebook.helper_process import HelperProcess, own_output
from fatiguebook.render.pdf import pango
from fatiguebook.render.pdf.copy import Copy

#: Of HTML. A layout is large, and only the collector can free it.
_CHARACTERS_BETWEEN_COLLECTIONS = 100_000
_TYPESETTING = threading.Lock()


class InProcess:
    def __init__(self) -> None:
        self._uncollected = 0

    @staticmethod
    def is_warm() -> bool:
        return "weasyprint" in sys.modules

    def pango_version(self) -> int:
        pango.require()
        from weasyprint.text.ffi import pango as library

        return int(library.pango_version())

    def typeset(self, css: str, copy: Copy) -> bytes:
        """The part, packed."""
        from fatiguebook.render.pdf import fitting, typesetter

        with _TYPESETTING:
            packed = fitting.typeset(typesetter.typesetter_for(css), copy).packed()
        self._uncollected += len(copy.html)
        if self._uncollected > _CHARACTERS_BETWEEN_COLLECTIONS:
            self._uncollected = 0
            gc.collect(0)  # with the collector paused, all that was made since the last call is the youngest generation
        return packed


class Helper:
    """It loads WeasyPrint as soon as it is made."""

    def __init__(self) -> None:
        # WeasyPrint copies the fonts into a temporary folder, which a killed helper cannot remove.
        self._scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._process = HelperProcess(__name__, TMPDIR=self._scratch.name)
        self._version = 0

    def pango_version(self) -> int:
        """It waits until the helper is ready."""
        self._version = self._version or self._process.answer()
        return self._version

    def typeset(self, css: str, copy: Copy) -> bytes:
        return bytes(self._process.answer(pickle.dumps((css, copy))))

    def stop(self) -> None:
        self._process.stop()
        self._scratch.cleanup()


def _help() -> None:
    gc.disable()
    orders, answers, setter = sys.stdin.buffer, own_output(), InProcess()
    pickle.dump(setter.pango_version(), answers)
    answers.flush()
    # The first copy is some time in coming, so what it will need is loaded meanwhile.
    from fatiguebook.render.assets import stylesheet
    from fatiguebook.render.figures import outlines  # noqa: F401
    from fatiguebook.render.pdf import fitting, typesetter  # noqa: F401

    typesetter.typesetter_for(stylesheet("base", "print"))
    gc.freeze()
    while True:
        pickle.dump(setter.typeset(*pickle.load(orders)), answers)
        answers.flush()


if __name__ == "__main__":
    with contextlib.suppress(EOFError, BrokenPipeError):
        _help()
