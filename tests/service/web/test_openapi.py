"""Generated requests against the API's own description: no server error, and every reply as described."""

import hypothesis
import schemathesis
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from fatiguebook.service.work import one_call, tasks
from tests.support.service import email

CHECKS = (not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance)


def test_the_api_keeps_to_its_description(site, address, monkeypatch):
    def start_and_work(service, *arguments, start=one_call.start):
        tasks.carry_out(service, (task := start(service, *arguments)).id)
        return task

    monkeypatch.setattr(one_call, "start", start_and_work)
    site.admin("PUT", "/projects/1/members", json={"email": email("admin"), "role": "approver"})
    schema = schemathesis.openapi.from_dict(site.client.get("/openapi.json").json())
    operations = [result.ok() for result in schema.get_all_operations()]
    assert len(operations) > 40
    for operation in operations:

        @hypothesis.settings(max_examples=8, suppress_health_check=list(hypothesis.HealthCheck), phases=["generate"])
        @hypothesis.given(operation.as_strategy(), hypothesis.strategies.integers(0, 5))
        def conforms(case, existing):
            # Random ids would nearly always stop at "not found".
            case.path_parameters |= {
                name: existing for name in case.path_parameters if name.endswith("_id") and existing
            }
            case.call_and_validate(base_url=address, headers=site.admin.headers, checks=CHECKS)

        conforms()
