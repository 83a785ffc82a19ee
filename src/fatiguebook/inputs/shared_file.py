"""A YAML file that several jobs name, such as a firm's profile."""

import posixpath
from dataclasses import replace
from typing import TypeVar

from pydantic import ValidationError

from fatiguebook.inputs.model import Fault, InputModel, Reading, faults_in, rejection
from fatiguebook.readers import structured
from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.text import decode
from fatiguebook.record.problems import InputError, Problem

Model = TypeVar("Model", bound=InputModel)


def read_shared(model: type[Model], name: str, context: Reading) -> Model:
    """The files that it names are relative to itself. Its faults are reported with its own lines."""
    try:
        tree = structured.parse(decode(context.files.read(name, MEGABYTE)), name)
    except InputError as error:
        raise _within_file(list(error.problems)) from None
    try:
        content = model.model_validate(tree.root.plain(), context=replace(context, folder=posixpath.dirname(name)))
    except ValidationError as error:
        raise _within_file([*tree.problems, *(tree.problem(*fault) for fault in faults_in(error))]) from None
    if tree.problems:
        raise _within_file(list(tree.problems))
    return content


def _within_file(problems: list[Problem]) -> ValidationError:
    return rejection(
        [Fault((), f"In {str(problem).splitlines()[0]}: {problem.message}", problem.fix) for problem in problems]
    )
