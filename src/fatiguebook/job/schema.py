"""The JSON Schema of a job file, for completion in editors."""

from typing import Any, Union

from pydantic import Field, create_model

from fatiguebook.checks.catalogue.search import types_of
from fatiguebook.checks.plugins.registry import offers
from fatiguebook.job.load import MAX_CHECKS
from fatiguebook.job.model import Header, header_model
from fatiguebook.job.named_loadings import LOADING_KEYS
from fatiguebook.standards.editions import EDITIONS, kinds

_BY_NAME = [{"type": "string"}, {"type": "object", "required": ["use"]}]


def job_schema() -> dict[str, Any]:
    checks: Any = Field([], min_length=1, max_length=MAX_CHECKS, description=Header.model_fields["checks"].description)
    models = dict.fromkeys(model for variants in kinds().values() for model in variants)
    entries: Any = list[Union[*models]]  # type: ignore[valid-type]
    model: type[Header] = create_model("Job", __base__=header_model(), checks=(entries, checks))
    schema = model.model_json_schema()
    # These choices depend on the editions, which the models of the checks do not know.
    choices = {
        "standard": {"enum": list(EDITIONS)},
        "type": {"enum": list(types_of(EDITIONS))},
        "category": {"examples": sorted({name for edition in EDITIONS.values() for name in edition.categories})},
    }
    for keys in (each.get("properties", {}) for each in (schema, *schema["$defs"].values())):
        for key in keys.keys() & choices.keys():
            keys[key].get("anyOf", [keys[key]])[0].update(choices[key])
        for key in keys.keys() & LOADING_KEYS:
            keys[key] = {"anyOf": [keys[key], *_BY_NAME], "description": keys[key].get("description", "")}
    # A plugin's kind is allowed with any keys: listing them would mean importing it.
    if added := sorted(offers().keys() - kinds().keys()):
        entry = schema["properties"]["checks"]
        entry["items"] = {
            "anyOf": [entry["items"], {"properties": {"kind": {"enum": added}}, "required": ["id", "kind"]}]
        }
    either = [{"required": ["checks"]}, {"required": ["schedules"]}]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema | {"anyOf": either}
