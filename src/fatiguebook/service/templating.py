"""The Jinja environment of the pages and the review record."""

import datetime
from functools import cache
from typing import Any

import jinja2
from babel.dates import format_timedelta

from fatiguebook.render.html import inline
from fatiguebook.render.html.environment import environment_for
from fatiguebook.render.lettering import lettered_html
from fatiguebook.service import clock
from fatiguebook.service.wording import Words


def _when(time: str | datetime.datetime) -> str:
    """Year first, which Canadians read in either language."""
    moment = datetime.datetime.fromisoformat(time) if isinstance(time, str) else time
    return f"{moment.astimezone(datetime.UTC):%Y-%m-%d %H:%M} UTC"


@jinja2.pass_context
def _elapsed(context: jinja2.runtime.Context, time: str) -> str:
    elapsed = datetime.datetime.now(datetime.UTC) - datetime.datetime.fromisoformat(time)
    # With this threshold, ten days are not rounded to one week.
    return format_timedelta(elapsed, granularity="minute", threshold=2, locale=context["words"].tag.replace("-", "_"))


@cache
def _environment() -> jinja2.Environment:
    environment = environment_for("service")
    environment.filters.update(when=_when, elapsed=_elapsed, prose=inline.prose_html, lettered=lettered_html)
    environment.globals["today"] = lambda: clock.today().isoformat()
    return environment


def fill(template: str, words: Words, **context: Any) -> str:
    return _environment().get_template(f"{template}.html.j2").render(context, words=words, _=words.html)
