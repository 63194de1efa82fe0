"""The OpenAPI document, made from the operations' signatures and docstrings."""

import inspect
from functools import cache
from typing import Any

from apispec import APISpec
from flask import Response
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaMode, models_json_schema

from lodgw import __version__
from lodgw.server.api.operations import Accepted, Operation
from lodgw.server.api.reading import MULTIPART
from lodgw.server.api.resources import SECTIONS, all_operations
from lodgw.server.api.resources.jobs import Job
from lodgw.server.api.shapes import ProblemDetails, Shape
from lodgw.server.problem_details import MEDIA_TYPE

_INTRODUCTION = """\
Import, map, check and publish collections, with the rights that your account has in the workspace.

- **Tokens.** Create one on your account page, and send it as `Authorization: Bearer TOKEN`.
- **Lists** take `limit` and `offset`, and give `items`, `total` and the address of the `next` page.
- **Long work** answers 202 with a job. Ask for its `Location` until it is `done`, `failed` or `cancelled`.
- **Failures** are RFC 9457 documents, with the cause in `detail` and a `remedy`.
- **Later releases** add operations, fields and values, and keep those that are here.
"""
_NEEDS = {
    "anybody": "any account",
    "self": "the account itself, or an administrator of all its organisations",
    "viewer": "any role in the organisation",
    "annotator": "an annotator, publisher or administrator of the organisation",
    "publisher": "a publisher or administrator of the organisation",
    "administrator": "an administrator of the organisation",
    "vocabularies": "a vocabulary manager",
    "site": "a site administrator",
}
_FAILURES = {
    "400": "The request, or a document in it, cannot be used.",
    "401": "The token is missing, unknown, expired or revoked.",
    "403": "The account lacks the right.",
    "404": "It does not exist, or belongs to an organisation that the account cannot see.",
    "409": "The present state rules the request out.",
    "413": "A limit was reached. The `detail` names it.",
    "415": "The body has the wrong media type.",
    "default": "Another failure. 429 and 503 come with `Retry-After`; 507 is a full disk.",
}
_SCHEMAS = "#/components/schemas/"
_LOCATION = {"Location": {"description": "Its address.", "required": True, "schema": {"type": "string"}}}


class _Untitled(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


@cache
def openapi() -> dict[str, Any]:
    spec = APISpec(
        "lodgw", __version__, "3.1.0", info={"description": _INTRODUCTION}, security=[{"token": []}]
    )
    spec.components.security_scheme("token", {"type": "http", "scheme": "bearer"})
    for name, schema in _schemas().items():
        spec.components.schema(name, schema)
    for status, description in _FAILURES.items():
        content = {MEDIA_TYPE: {"schema": _reference(ProblemDetails)}}
        spec.components.response(f"Failure-{status}", {"description": description, "content": content})
    for section in SECTIONS:
        spec.tag({"name": section.name, "description": section.description})
        for each in section.operations:
            spec.path(
                each.path, operations={each.method.lower(): {"tags": [section.name], **_describe(each)}}
            )
    return spec.to_dict()


def _is_shape(result: Any) -> bool:
    return isinstance(result, type) and issubclass(result, Shape)


def _schemas() -> dict[str, Any]:
    models: list[tuple[Any, JsonSchemaMode]] = [(ProblemDetails, "serialization")]
    for operation in all_operations():
        models += [(each, "serialization") for each in operation.results if _is_shape(each)]
        models += [(operation.body, "validation")] if operation.body else []
    _, schemas = models_json_schema(models, ref_template=_SCHEMAS + "{model}", schema_generator=_Untitled)
    # Pydantic files a generic model under a name of its own making, and the title is ours.
    return {schema["title"]: schema for schema in schemas["$defs"].values()}


def _reference(model: type) -> dict[str, str]:
    return {"$ref": _SCHEMAS + model.__name__}


def _describe(operation: Operation) -> dict[str, Any]:
    summary, _, details = (inspect.getdoc(operation.view) or "").partition("\n\n")
    failures = [each for each in _FAILURES if operation.body or each not in ("413", "415")]
    described = {
        "operationId": operation.id,
        "summary": summary.rstrip("."),
        "description": f"{details}\n\nFor {_NEEDS[operation.needs]}.".strip(),
        "parameters": _parameters(operation),
        "responses": dict(_success(operation, each) for each in operation.results)
        | {each: f"Failure-{each}" for each in failures},
    }
    return described | ({"requestBody": _request_body(operation, operation.body)} if operation.body else {})


def _parameters(operation: Operation) -> list[dict[str, Any]]:
    whole = operation.parameters.model_json_schema(schema_generator=_Untitled)
    return [
        {
            "name": name,
            "in": "path" if name in operation.path_names else "query",
            "required": name in whole.get("required", ()),
            "description": schema.pop("description"),
            # A query has no null: an optional parameter is left out.
            "schema": schema["anyOf"][0] if "anyOf" in schema else schema,
        }
        for name, schema in whole["properties"].items()
    ]


def _request_body(operation: Operation, body: Any) -> dict[str, Any]:
    required = any(each.is_required() for each in body.model_fields.values())
    content: dict[str, Any] = {"application/json": {"schema": _reference(body)}}
    if "files" in operation.arguments:
        files = {"type": "array", "items": {"type": "string", "format": "binary"}}
        content[MULTIPART] = {
            "schema": {
                "type": "object",
                "properties": {"files": files, "parameters": _reference(body)},
                "required": ["files", "parameters"] if required else ["files"],
                "additionalProperties": False,
            },
            "encoding": {"parameters": {"contentType": "application/json"}},
        }
    return {"required": required, "content": content}


def _success(operation: Operation, result: Any) -> tuple[str, dict[str, Any]]:
    if result is None:
        return "204", {"description": "Done."}
    if result is Response:
        return "200", {"description": "The file.", "content": {each: {} for each in operation.media}}
    content = {"application/json": {"schema": _reference(Job if result is Accepted else result)}}
    if result is Accepted:
        later = " Ask again when it is done." if operation.method == "GET" else ""
        return "202", {
            "description": f"A job does the work.{later}",
            "headers": _LOCATION,
            "content": content,
        }
    if operation.creates:
        return "201", {"description": "Created.", "headers": _LOCATION, "content": content}
    return "200", {"description": "Success.", "content": content}
