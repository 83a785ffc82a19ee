import builtins
import sys
import threading
import time

from fatiguebook.render.pdf import pango


def test_threads_that_load_weasyprint_at_once_leave_the_output_as_it_was(monkeypatch):
    output, loading, load = sys.stdout, threading.Lock(), builtins.__import__

    def slowly(name, *arguments):
        if name != "weasyprint":
            return load(name, *arguments)
        with loading:
            return time.sleep(0.05)

    monkeypatch.setattr(sys, "stdout", output)
    monkeypatch.setattr(builtins, "__import__", slowly)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    threads = [threading.Thread(target=pango.require) for _ in range(3)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sys.stdout is output
