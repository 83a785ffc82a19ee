"""The JSON Schema of a job file, for completion in editors."""

from typing import Annotated, Any

from pydantic import Field, create_model

from fatiguebook.checks import KINDS
from fatiguebook.checks.fields import by_kind
from fatiguebook.checks.plugins.registry import offers
from fatiguebook.job.load import MAX_CHECKS
from fatiguebook.job.model import Header
from fatiguebook.job.named_loadings import LOADING_KEYS

_BY_NAME = [{"type": "string"}, {"type": "object", "required": ["use"]}]


def job_schema() -> dict[str, Any]:
    checks: Any = Field([], min_length=1, max_length=MAX_CHECKS, description=Header.model_fields["checks"].description)
    model = create_model("Job", __base__=Header, checks=(list[Annotated[Any, by_kind(KINDS)]], checks))
    schema = model.model_json_schema()
    for check in KINDS.values():
        keys = schema["$defs"][check.__name__]["properties"]
        for key in keys.keys() & LOADING_KEYS:
            keys[key] = {"anyOf": [keys[key], *_BY_NAME], "description": keys[key].get("description", "")}
    # A plugin's kind is allowed with any keys: listing them would mean importing it.
    if added := sorted(offers().keys() - KINDS.keys()):
        entry = schema["properties"]["checks"]
        entry["items"] = {
            "anyOf": [entry["items"], {"properties": {"kind": {"enum": added}}, "required": ["id", "kind"]}]
        }
    either = [{"required": ["checks"]}, {"required": ["schedules"]}]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema | {"anyOf": either}
