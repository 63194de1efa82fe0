"""Schemathesis against every operation. No job is run and no socket opens, so nothing generated is contacted.

API_EXAMPLES sets how many requests each operation gets, and API_SEED makes them others.
"""

import itertools
import os

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings, strategies
from schemathesis import GenerationMode, checks

from lodgw.server.api.resources import all_operations

EXAMPLES = int(os.environ.get("API_EXAMPLES", "2"))
# A made-up name ends at 404, so most requests get names that exist.
EXISTING = {
    "organisation": "museum", "dataset": "coins", "mapping": "coins", "login": "viewer",
    "vocabulary": "materials", "number": 1, "run": 1, "version": 1,
}  # fmt: skip


@pytest.fixture(scope="module")
def schema(api):
    return schemathesis.openapi.from_wsgi("/api/v1/openapi.json", api.client.application)


@pytest.mark.parametrize("operation", all_operations(), ids=lambda each: each.id)
def test_no_request_breaks_the_server_or_the_document(api, schema, offline, operation):
    described, turn = schema[operation.path][operation.method], itertools.count(1)
    # Invalid requests are slow to generate, so only longer runs have them.
    modes = GenerationMode if EXAMPLES > 5 else [GenerationMode.POSITIVE]
    conformance = [
        checks.not_a_server_error,
        checks.status_code_conformance,
        checks.content_type_conformance,
        checks.response_headers_conformance,
        checks.response_schema_conformance,
    ]

    @seed(int(os.environ.get("API_SEED", "1")))
    @settings(
        max_examples=EXAMPLES,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(strategies.one_of([described.as_strategy(generation_mode=mode) for mode in modes]))
    def ask(case):
        if (count := next(turn)) % 4:
            case.path_parameters |= {
                name: EXISTING[name] for name in operation.path_names if name in EXISTING
            }
            if "id" in operation.arguments and count % 2:
                case.query = {**(case.query or {}), "id": "2"}
        with api.undone():
            case.call_and_validate(headers=api.headers("root"), checks=conformance)

    ask()
