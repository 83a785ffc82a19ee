"""Handing tasks to workers: threads of this server, or Celery workers elsewhere."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.service.context import Service
from fatiguebook.service.work import one_call, queue, tasks, upkeep

TASK_NAME = "fatiguebook.carry_out"

_LOOK_SECONDS = 1.0
_UPKEEP_SECONDS = 600.0
_LOG = logging.getLogger("fatiguebook.service")


def celery_app(service: Service) -> Any:
    try:
        from celery import Celery
    except ImportError:
        raise FatiguebookError("A broker needs an extra: in a clone, run pip install '.[celery]'.") from None
    app = Celery("fatiguebook", broker=service.settings.broker_url)
    app.conf.update(
        task_ignore_result=True, worker_prefetch_multiplier=1, task_acks_late=True, task_default_queue="fatiguebook"
    )

    def carry_out(task_id: int) -> None:
        tasks.carry_out(service, task_id)

    app.task(carry_out, name=TASK_NAME, shared=False)
    return app


class Dispatcher:
    """Offers every available task, and again each lease until it is taken. That is what recovers from any crash."""

    def __init__(self, service: Service) -> None:
        self._service = service
        self._stopping = threading.Event()
        self._pool = ThreadPoolExecutor(service.settings.workers, "worker")
        self._offer: Callable[[int], object] = lambda task_id: self._pool.submit(self._carry_out, task_id)
        if service.settings.broker_url:
            app = celery_app(service)
            self._offer = lambda task_id: app.send_task(TASK_NAME, (task_id,))
        self._thread = threading.Thread(target=self._run, name="dispatcher", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """Work under way is given up; it is taken again when its lease ends."""
        self._stopping.set()
        self._service.work_waiting.set()
        self._thread.join(5)
        self._pool.shutdown(cancel_futures=True)

    def _carry_out(self, task_id: int) -> None:
        try:
            tasks.carry_out(self._service, task_id, self._stopping)
        except Exception:
            _LOG.exception("Task %s stopped; it will be taken again.", task_id)

    def _run(self) -> None:
        offered: dict[int, float] = {}
        upkeep_at = 0.0
        while not self._stopping.is_set():
            self._service.work_waiting.clear()
            try:
                if time.monotonic() >= upkeep_at and not upkeep.queue_next(self._service):
                    upkeep_at = time.monotonic() + _UPKEEP_SECONDS
                    one_call.sweep(self._service)
                offered = {task_id: offered.get(task_id, 0) for task_id in queue.available(self._service)}
                for task_id, again_at in offered.items():
                    if time.monotonic() >= again_at:
                        self._offer(task_id)
                        offered[task_id] = time.monotonic() + self._service.settings.lease_seconds
            except Exception as error:
                _LOG.warning("Tasks cannot be handed out just now: %s", error)
            self._service.work_waiting.wait(_LOOK_SECONDS)
