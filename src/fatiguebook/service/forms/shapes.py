"""What an input model takes, as the few shapes that a form can show. They are read from the model's JSON Schema."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, TypeAlias

from pydantic.json_schema import GenerateJsonSchema

from fatiguebook.inputs.model import InputModel, NoWayGiven
from fatiguebook.job.named_loadings import LOADING_KEYS

#: Beside the kinds of loading: one that the job names.
NAMED = "named"


@dataclass(frozen=True)
class Value:
    """`longest` is 0 for a number or a measure."""

    choices: tuple[str, ...] = ()
    examples: tuple[str, ...] = ()
    is_flag: bool = False
    longest: int = 0


@dataclass(frozen=True)
class Key:
    shape: "Shape"
    required: bool = False
    help: str = ""
    default: str = ""


@dataclass(frozen=True)
class Ways:
    """Sets of keys of which exactly one is given, by their first key. `barred` has the keys that each rules out."""

    what: str
    keys: Mapping[str, tuple[str, ...]]
    barred: Mapping[str, frozenset[str]]


@dataclass(frozen=True)
class Keys:
    """`kind` is the value of its key of that name, which chooses the model and so is no field."""

    keys: Mapping[str, Key]
    model: type[InputModel] | None = None
    kind: str = ""
    ways: tuple[Ways, ...] = ()


@dataclass(frozen=True)
class Rows:
    """A list; or, if it is `by_name`, a mapping whose every entry is a row with a name and a value."""

    item: "Shape"
    takes_one: bool = False
    by_name: bool = False


@dataclass(frozen=True)
class Either:
    """The options are kinds if it is `by_kind`, and otherwise "value", "keys" and "rows"."""

    options: Mapping[str, "Shape"] = field(default_factory=dict)
    by_kind: bool = False


Shape: TypeAlias = Value | Keys | Rows | Either


class _Schema(GenerateJsonSchema):
    """Notes the model behind each definition, and takes any type that it cannot describe for text."""

    ignored_warning_kinds = {*GenerateJsonSchema.ignored_warning_kinds, "non-serializable-default"}  # noqa: RUF012

    def __init__(self) -> None:
        super().__init__()
        self.models: list[type] = []

    def model_schema(self, schema: Any) -> dict[str, Any]:
        self.models.append(schema["cls"])
        place = len(self.models) - 1
        return super().model_schema(schema) | {"model": place}

    def handle_invalid_for_json_schema(self, schema: Any, error_info: str) -> dict[str, Any]:
        return {}

    def sort(self, value: Any, parent_key: str | None = None) -> Any:
        return value


@cache
def shape_of(model: type[InputModel]) -> Keys:
    model.model_rebuild()
    generator = _Schema()
    schema = generator.generate(model.__pydantic_core_schema__)
    shape = _Reader(schema.get("$defs", {}), generator.models).read(schema, ())
    assert isinstance(shape, Keys)
    return shape


def by_name(value: Shape) -> Rows:
    return Rows(Keys({"name": Key(Value(longest=60), True), "value": Key(value, True)}), by_name=True)


@dataclass(frozen=True)
class _Reader:
    definitions: Mapping[str, Any]
    models: list[type]

    def read(self, schema: Mapping[str, Any], within: tuple[str, ...]) -> Shape:
        if reference := schema.get("$ref"):
            # A model that holds itself has no end, so the form keeps what is there.
            name = reference.rpartition("/")[2]
            return Value() if name in within else self.read(self.definitions[name], (*within, name))
        if options := schema.get("anyOf") or schema.get("oneOf"):
            return _either([self.read(option, within) for option in options if option.get("type") != "null"])
        if "properties" in schema:
            return self._keys(schema, within)
        types = schema.get("type", ())
        if "array" in types:
            return Rows(self.read(schema.get("items", {}), within), takes_one="string" in types)
        if "object" in types:
            values = schema.get("additionalProperties")
            return by_name(self.read(values if isinstance(values, dict) else {}, within))
        return Value(
            choices=tuple(map(_text, schema.get("enum") or ([schema["const"]] if "const" in schema else ()))),
            examples=tuple(map(str, schema.get("examples", ()))),
            is_flag="boolean" in types,
            longest=schema.get("maxLength", 0),
        )

    def _keys(self, schema: Mapping[str, Any], within: tuple[str, ...]) -> Keys:
        keys = {}
        for name, member in schema["properties"].items():
            shape = self.read(member, within)
            if isinstance(shape, Keys) and shape.kind:
                shape = Either({shape.kind: shape}, by_kind=True)
            if name in LOADING_KEYS and isinstance(shape, Either) and shape.by_kind:
                shape = _or_named(shape)
            required = name in schema.get("required", ())
            keys[name] = Key(shape, required, member.get("description", ""), _text(member.get("default")))
        kinds = keys["kind"].shape if "kind" in keys and keys["kind"].required else None
        kind = kinds.choices[0] if isinstance(kinds, Value) and len(kinds.choices) == 1 else ""
        if kind:
            del keys["kind"]
        model = self.models[schema["model"]] if "model" in schema else None
        if model is None or not issubclass(model, InputModel):
            return Keys(keys, None, kind)
        return Keys(keys, model, kind, tuple(_ways(model)))


def _text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value) if isinstance(value, str | int) else ""


def _either(shapes: list[Shape]) -> Shape:
    shapes = [each for shape in shapes for each in (shape.options.values() if isinstance(shape, Either) else [shape])]
    values = [shape for shape in shapes if isinstance(shape, Value)]
    groups = [shape for shape in shapes if isinstance(shape, Keys)]
    lists = [shape for shape in shapes if isinstance(shape, Rows)]
    if len(groups) == len(shapes) and all(group.kind for group in groups):
        return Either({group.kind: group for group in groups}, by_kind=True)
    if values and lists and isinstance(lists[0].item, Value):
        return replace(lists[0], takes_one=True)
    options: dict[str, Shape] = {"value": values[0]} if values else {}
    options |= {"keys": _merged(groups)} if groups else {}
    options |= {"rows": lists[0]} if lists else {}
    return Either(options) if len(options) > 1 else next(iter(options.values()), Value())


def _merged(groups: list[Keys]) -> Keys:
    """Models that only their keys tell apart are shown as one."""
    if len(groups) == 1:
        return groups[0]
    every = [entry for group in groups for entry in group.keys.items()]
    keys = dict(sorted(every, key=lambda entry: not entry[1].required))
    always = {name for name in keys if all(name in group.keys and group.keys[name].required for group in groups)}
    return Keys({name: replace(key, required=name in always) for name, key in keys.items()})


def _or_named(loading: Either) -> Either:
    kinds = {kind: shape for kind, shape in loading.options.items() if isinstance(shape, Keys)}
    first = next(iter(kinds.values())).keys
    if "use" not in first:
        return loading
    named = {"use": Key(first["use"].shape, True)} | {key: first[key] for key in ("scale", "source") if key in first}
    own = {kind: without(shape, "use") for kind, shape in kinds.items()}
    return Either({**own, NAMED: Keys(named)}, by_kind=True)


def without(shape: Keys, *names: str) -> Keys:
    return replace(shape, keys={name: key for name, key in shape.keys.items() if name not in names})


def _ways(model: type[InputModel]) -> Iterator[Ways]:
    """Found by asking the model what it makes of each set of keys, so that a form never offers one that it refuses."""
    required = {name for name, key in model.model_fields.items() if key.is_required()}

    def allowed(way: tuple[str, ...]) -> set[str]:
        return {
            key
            for key in model.model_fields
            if all(fault.path != (key,) for fault in model.key_faults({*required, *way, key}))
        }

    for fault in model.key_faults(required):
        if isinstance(message := fault.message, NoWayGiven) and len(message.ways) > 1:
            of_ways = {key for way in message.ways for key in way}
            with_way = {way[0]: allowed(way) - of_ways | set(way) for way in message.ways}
            with_any = set().union(*with_way.values())
            barred = {first: frozenset(with_any - keys) for first, keys in with_way.items()}
            yield Ways(message.what, {way[0]: way for way in message.ways}, barred)
