"""Changing one key of a check at a time, to find those that make no difference."""

import re
from dataclasses import dataclass, field, replace
from functools import cache
from typing import get_args

from pydantic import PlainValidator, TypeAdapter

import fatiguebook
from fatiguebook.inputs.fields import ByKind
from fatiguebook.inputs.model import InputModel
from tests.support.jobs import job

#: Both ways, and too mild to be refused or doubted for their size alone.
FACTORS = (0.8, 1.25)
_OF_NAMES = ("cases", "elements", "members", "nodes", "direction")
_NUMBER = re.compile(r"(-?[\d.]+(?:e-?\d+)?)(%| [^\d].*|)")


@dataclass(frozen=True)
class Base:
    """A sound check, whose `tested` keys are changed. `others` holds replacements for values that are not numbers.

    Each key in `idle`, by its dotted path, has the reason why it makes no difference to this check.
    With `strict`, nothing counts but a change in the numbers.
    """

    check: dict
    tested: tuple = ()
    header: dict = field(default_factory=dict)
    before: tuple = ()
    idle: dict = field(default_factory=dict)
    others: dict = field(default_factory=dict)
    strict: bool = False

    def but(self, *, idle=None, strict=False, **keys):
        """A variant, which tests only the keys that it sets. None takes a key out."""
        check = {key: value for key, value in (self.check | keys).items() if value is not None}
        return replace(self, check=check, tested=tuple(keys), idle=idle or {}, strict=strict)

    def job(self, check=None):
        return job(*self.before, check or self.check, **self.header)

    def tried(self):
        """The model, the path and the value of each key that is tested, at any depth."""
        found = _keys(self.job()._checks[-1], self.check, ())
        return [(model, path, value) for model, path, value in found if path[0] in (self.tested or self.check)]

    def outcome(self, check=None):
        """Its numbers and its open items; None if it is refused."""
        try:
            result = fatiguebook.check(self.job(check))
        except fatiguebook.InputError:
            return None
        return [_numbers(each) for each in result.checks], [item.id for item in result.open_items]

    def counts(self, model, path, value, typed):
        """Whether some change to the key changes the outcome from `typed`, or is refused."""
        for other in self._changes(model, path[-1], value):
            found = self.outcome(_with(self.check, path, other))
            if (found and found[0] != typed[0]) or (found != typed and not self.strict):
                return True
        return False

    def _changes(self, model, key, value):
        if isinstance(value, bool):
            return [not value]
        if isinstance(value, str) and value in self.others:
            return [self.others[value]]
        if isinstance(value, list) and isinstance(value[-1], str) and value[-1] in self.others and key in _OF_NAMES:
            return [[*value[:-1], self.others[value[-1]]]]
        if choices := _choices(model, key):
            return [choice for choice in choices if choice != str(value)]
        scaled = [_scaled(value, factor) for factor in FACTORS]
        assert value not in scaled, f"{key}: give {value!r} a replacement in others"
        return scaled


def _numbers(check):
    steps = [block.result.number for block in check.blocks if block.block == "step"]
    # Lines for other flaws are all that `sn_lines` gives.
    steps += [block for block in check.blocks if block.block == "plot" and check.kind == "crack-growth"]
    return check.verdict, check.utilization, {name: each.value for name, each in check.values.items()}, steps


def _scaled(value, factor):
    if isinstance(value, list):
        return [_scaled(each, factor) for each in value]
    number = _NUMBER.fullmatch(str(value))
    return f"{float(number[1]) * factor:.8g}{number[2]}" if number else value


def _with(node, path, value):
    if not path:
        return value
    changed = node.copy()
    changed[path[0]] = _with(node[path[0]], path[1:], value)
    return changed


def holds_keys(value):
    return isinstance(value[0] if isinstance(value, list) else value, dict)


def _keys(model, raw, path):
    for key, value in raw.items():
        yield type(model), (*path, key), value
        if isinstance(value, dict):
            yield from _keys(getattr(model, key), value, (*path, key))
        elif holds_keys(value):
            for index, (member, each) in enumerate(zip(_members(getattr(model, key)), value, strict=True)):
                yield from _keys(member, each, (*path, key, index))


def _members(read):
    """A list of models may be kept inside another value."""
    return read if isinstance(read, tuple) else next(each for each in vars(read).values() if isinstance(each, tuple))


@cache
def _choices(model, key):
    if key == "type":
        return list(model.vocabulary.types)
    schema = TypeAdapter(model.model_fields[key].rebuild_annotation()).json_schema()
    return [choice for each in schema.get("anyOf", [schema]) for choice in each.get("enum", ())]


def models_under(model):
    """The model, and every one that its keys may hold."""
    yield model
    for info in model.model_fields.values():
        for inner in _models_in(info.annotation, *info.metadata):
            yield from models_under(inner)


def _models_in(*annotations):
    for each in annotations:
        if isinstance(each, type) and issubclass(each, InputModel):
            yield each
        elif isinstance(each, ByKind):
            yield from each.models.values()
        else:
            yield from _models_in(
                *([each.json_schema_input_type] if isinstance(each, PlainValidator) else get_args(each))
            )
