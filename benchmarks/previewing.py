"""How long a preview takes, and whether the register slows down while engineers' previews are being worked."""

import statistics
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sqlalchemy import delete

from benchmarks.measure import SAMPLES, command, report
from benchmarks.serving import seconds, served, stocked
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Task, User
from fatiguebook.service.forms.subjects import CheckSubject, Draft
from fatiguebook.service.packages import authoring, revisions

PREVIEWS = 4
#: What is edited: the sample, the place of its check, a field of that one's form, and the value with a number in it.
EDITS = {
    "a plate girder's moment": ("plate-girder", 2, "loading.moment_range", "16{:02} kN·m"),
    "a runway's detail": ("crane-runway", 0, "details.2.at", "15{:02} mm"),
    "a runway's wheel": ("crane-runway", 0, "cranes.0.wheels.0", "124.{:02} kN"),
}


def main(folder: Path) -> None:
    service, user = stocked(folder / "previews", 100)
    _after_edits(service, user)
    _beside_the_register(service, user)


def _after_edits(service: Service, user: User) -> None:
    """Each preview has a value that none before it had. The first, which starts the process, is not counted."""
    samples = dict.fromkeys(sample for sample, *_ in EDITS.values())
    drafts = {sample: authoring.from_sample(service, user, 1, sample, sample, "") for sample in samples}
    _cancel_builds(service)
    with served(service, user) as client:
        client.cookies["fatiguebook_csrf"] = "benchmark"
        for what, (sample, index, field, value) in EDITS.items():
            text, version = revisions.job_and_version(service, drafts[sample])
            form = CheckSubject.at(Draft(text, [], lambda _: b""), index)
            assert field in form.opened
            posted = {**form.opened, "csrf": "benchmark", "version": str(version), ":opened": form.digest}
            path, previews, checks = f"/revisions/{drafts[sample]}/checks/{index}/preview", [], []
            for number in range(8):
                start = time.perf_counter()
                page = client.post(path, data=posted | {field: value.format(number + 1)})
                previews.append(time.perf_counter() - start)
                assert "Utilization" in page.text
                checks.append(command("check", SAMPLES / f"{sample}.yaml").seconds)
            preview, check = statistics.median(previews[1:]), statistics.median(checks[1:])
            report(f"preview of {what}, over check ({1000 * preview:.0f} ms)", preview / check, "x", 0.25)


def _cancel_builds(service: Service) -> None:
    """So that none is timed with the previews."""
    with service.database.write() as session:
        session.execute(delete(Task))


def _beside_the_register(service: Service, user: User) -> None:
    drafts = [authoring.from_sample(service, user, 1, "crane-runway", f"P-{number}", "") for number in range(PREVIEWS)]
    _cancel_builds(service)
    with served(service, user) as client, ThreadPoolExecutor(PREVIEWS) as pool:
        client.cookies["fatiguebook_csrf"] = "benchmark"
        done, answered = threading.Event(), threading.Semaphore(0)

        def preview(draft: int) -> int:
            """One after another, with no pause for typing."""
            count = 0
            while not done.is_set():
                page = client.post(f"/revisions/{draft}/checks/0/preview", data={"csrf": "benchmark"})
                count += "Utilization" in page.text
                answered.release()
            return count

        def register() -> float:
            return statistics.median(seconds(client, "/register") for _ in range(200))

        idle, running = register(), [pool.submit(preview, draft) for draft in drafts]
        for _ in drafts:
            answered.acquire()
        busy = register()
        done.set()
        worked = sum(each.result() for each in running)
    assert worked >= PREVIEWS
    report(f"the register during {PREVIEWS} previews of a runway ({1000 * busy:.0f} ms)", busy / idle, "x", 10)
