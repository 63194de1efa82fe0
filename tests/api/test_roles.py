"""Every operation, asked for by each role, by another organisation, and by nobody."""

import re

import pytest

from lodgw.actions.accounts.organisations import Details, create_organisation
from lodgw.actions.context import Context
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.mapping.mappings import save_mapping
from lodgw.server.api.resources import all_operations
from tests.support.accounts import PASSWORD, make_user
from tests.support.api import COINS, MAPPING, TABLE
from tests.support.loopback import loopback
from tests.support.repository import repository

MEMBERS = ["viewer", "annotator", "publisher", "administrator", "root"]
EVERYBODY = ["none", "terms", "stranger", *MEMBERS]
ALLOWED = {role: MEMBERS[position:] for position, role in enumerate(MEMBERS)} | {
    "anybody": EVERYBODY,
    "self": ["viewer", "administrator", "root"],
    "vocabularies": ["terms", "root"],
    "site": ["root"],
}
# Where the operation's description says more than its role does, or the request names no organisation.
EXCEPTIONS = {
    "create_token": ["viewer", "root"],
    "describe_repository": ["stranger", *ALLOWED["annotator"]],
    "preview_table": ["stranger", *ALLOWED["annotator"]],
    "read_audit_log": ["stranger", *ALLOWED["administrator"]],
}
XSLT = (
    '<xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" version="3.0">'
    '<xsl:template match="/"><r xmlns="urn:x:brief"/></xsl:template></xsl:stylesheet>'
)
OUTPUT = {"xslt": XSLT, "namespace": "urn:x:brief", "schema_url": "urn:x:brief.xsd"}
RELATION = {"property": "edm:isSimilarTo", "target": "3"}
XSD = (
    b'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:x:c"><element name="c"/></schema>'
)

IN_PATH = {
    "organisation": "museum", "dataset": "coins", "mapping": "spare", "login": "viewer",
    "vocabulary": "materials", "name": "mine", "prefix": "brief", "number": 1, "run": 1, "version": 1,
    "due": "2030-01-01",
}  # fmt: skip
OTHERWISE = {
    "delete_organisation": {"organisation": "annex"},
    "get_shipped_mapping": {"name": "oai_dc"},
    "download_xslt": {"mapping": "coins"},
    "cancel_job": {"number": 4},
    **{name: {"login": "guest"} for name in ("set_role", "remove_member", "update_user", "delete_user")},
    **{f"{verb}_schedule": {"dataset": "feed"} for verb in ("get", "set", "remove")},
}
QUERIES = {
    "list_users": "organisation=museum",
    "list_values": "path=material",
    "list_differences": "before=1&after=1",
    "compare_conflicts": "id=3",
    "search_terms": "text=metal",
    "get_concept": "uri={concept}",
    **dict.fromkeys(
        ("get_progress", "download_progress", "set_target", "remove_target"), "organisation=museum"
    ),
}
BODIES = {
    "create_organisation": {"name": "Wing", "parent": "museum"},
    "approve_organisation": {"approved": False},
    "set_role": {"role": "annotator"},
    "update_account": {"name": "Another"},
    "change_password": {"current": PASSWORD, "password": "another long phrase"},
    "change_email": {"current": PASSWORD, "email": "other@museum.example"},
    "ask_to_join": {"organisation": "apart"},
    "create_user": {"name": "New", "organisation": "museum"},
    "create_token": {"name": "more"},
    "create_dataset": {"name": "museum/medals", "title": "Medals"},
    "copy_mapping": {"name": "museum/copy", "original": "museum/spare"},
    "save_mapping": {"text": MAPPING},
    "share_mapping": {"shared": True},
    "check_mapping": {"text": MAPPING},
    "update_enrichment": {"fields": {"subject": ["materials"]}},
    "decide_matches": {"values": {"tin": ""}},
    "register_schema": {"main": "c.xsd"},
    "put_output_format": OUTPUT,
    "withdraw": {"ids": None},
    "roll_back": {"run": 1},
    "add_relation": {**RELATION, "target": "1/a"},
    "export_dataset": {"format": "edm"},
    "set_target": {"records": 10},
    "set_schedule": {"when": "30 2 * * *"},
}
FILES = {
    "preview_table": {"t.csv": TABLE.encode()},
    "upload_matches": {"m.csv": b"value,concept\ntin,none\n"},
}


@pytest.fixture(scope="module")
def world(api):
    """Something for each operation to find."""
    operator = Context(api.home)
    create_organisation(operator, "annex", Details(name="Annex"), "museum")
    create_organisation(operator, "apart", Details(name="Apart"))
    make_user(api.home, "guest", "viewer")
    save_mapping(operator, "museum/spare", MAPPING)
    with loopback(lambda _: TABLE.encode()) as source:
        import_sources(operator, "museum/feed", [f"{source.url}/coins.csv"])
    api.run("POST", f"{COINS}/exports", {"format": "edm"})
    api.run("PUT", "/sets/mine", {"conditions": {"types": ["IMAGE"]}})
    api.run(
        "PUT",
        "/schemas/mine",
        {"main": "c.xsd", "crosswalk": "c.xsl"},
        files={"c.xsd": XSD, "c.xsl": XSLT.encode()},
    )
    api.call("POST", f"{COINS}/transformations", expect=202)
    api.call("PUT", "/output-formats/brief", OUTPUT, expect=200)
    api.call("POST", f"{COINS}/record/relations", RELATION, id="2", expect=200)
    api.call("PUT", "/datasets/museum/feed/schedule", {"when": "0 3 * * *", "publishes": False}, expect=200)
    api.call("PUT", "/progress/targets/2030-01-01", {"records": 5}, organisation="museum", expect=204)
    with repository(1) as harvested:
        yield {
            "concept": api.get("/vocabularies/materials/terms")["items"][0]["uri"].replace("#", "%23"),
            "token": api.call("POST", "/users/viewer/tokens", {"name": "spare"}).json["id"],
            "url": harvested.url,
        }


@pytest.mark.parametrize("operation", all_operations(), ids=lambda each: each.id)
def test_an_operation_serves_those_it_names_and_nobody_else(api, world, operation):
    name = operation.id
    places = (
        IN_PATH | OTHERWISE.get(name, {}) | ({"number": world["token"]} if name == "revoke_token" else {})
    )
    query = QUERIES.get(name, "id=2" if "id" in operation.arguments else "").format(**world)
    path = f"{operation.path.format(**places)}?{query}".rstrip("?")
    body = {"url": world["url"]} if name == "describe_repository" else BODIES.get(name)
    allowed = EXCEPTIONS.get(name, ALLOWED[operation.needs])

    assert api.call(operation.method, path, body, who="nobody").status_code == 401
    for who in EVERYBODY:
        if who not in allowed:
            response = api.call(operation.method, path, body, who=who, files=FILES.get(name))
            assert response.status_code in (403, 404), (who, response.text)
            assert not re.search("Denarius|Did you mean 'museum", response.text)
            continue
        with api.undone():
            response = api.call(operation.method, path, body, who=who, files=FILES.get(name))
        assert response.status_code < 300, (who, response.text)


@pytest.mark.parametrize(
    "path",
    ["/datasets", "/organisations", "/mappings", "/jobs", "/schedules", "/users", "/audit-log", "/progress"],
)
def test_lists_show_nothing_of_another_organisation(api, world, path):
    assert "museum" in api.call("GET", path, who="administrator").text
    assert "museum" not in api.call("GET", path, who="stranger", expect=200).text


def test_the_api_is_the_only_route_under_its_prefix(api):
    rules = {
        rule.endpoint for rule in api.client.application.url_map.iter_rules() if rule.rule.startswith("/api")
    }
    assert rules == {"api.documentation", "api.asset", "api.operation"}
