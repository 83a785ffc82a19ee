"""Whether the register slows down while engineers' previews are being worked."""

import statistics
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sqlalchemy import delete

from benchmarks.measure import report
from benchmarks.serving import seconds, served, stocked
from fatiguebook.service.database.tables import Task
from fatiguebook.service.packages import authoring

PREVIEWS = 4


def main(folder: Path) -> None:
    service, user = stocked(folder / "previews", 100)
    drafts = [authoring.from_sample(service, user, 1, "crane-runway", f"P-{number}", "") for number in range(PREVIEWS)]
    with service.database.write() as session:  # so that no build is timed with the previews
        session.execute(delete(Task))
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
