"""A preview's process: it answers one question after another, until its pipe closes."""

import contextlib
import logging
import sys
import threading

import psutil

from fatiguebook.helper_process import own_output
from fatiguebook.service import clock
from fatiguebook.service.editing import job_text
from fatiguebook.service.previews.messages import Answer, Question
from fatiguebook.service.work.parent import end_with


def main() -> None:
    answers = own_output()
    threading.Thread(target=end_with, args=(int(sys.argv[1]),), daemon=True).start()
    from fatiguebook.job.starter import starter_job
    from fatiguebook.render import cache
    from fatiguebook.service.previews.working import answer

    def send(found: Answer) -> None:
        answers.write(found.model_dump_json().encode() + b"\n")
        answers.flush()

    # The first plot loads much, and that should not count against anyone's limit.
    answer(Question(job=job_text.read(starter_job(clock.today())), index=0))
    with contextlib.suppress(psutil.Error):  # so that pages come first
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 5))
    send(Answer())
    for line in sys.stdin.buffer:
        try:
            send(answer(Question.model_validate_json(line)))
            cache.trim()
        except Exception:
            logging.getLogger("fatiguebook.service").exception("A preview failed.")
            return


if __name__ == "__main__":
    main()
