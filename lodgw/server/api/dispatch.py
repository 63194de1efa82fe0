"""Answering a request: find its operation, learn who asks, read the arguments, and write the result."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from flask import Response, g, jsonify, request
from werkzeug.routing import Map, Rule

from lodgw.actions.accounts.roles import NotSignedInError
from lodgw.actions.accounts.tokens import actor_for_token
from lodgw.server.api.operations import ROOT, Accepted, Operation
from lodgw.server.api.reading import read_arguments
from lodgw.server.api.resources import all_operations
from lodgw.server.api.resources.jobs import show_job
from lodgw.server.site import current_context

_DOCUMENT = "openapi"


@cache
def _routes() -> Map:
    rules = [
        Rule(each.path.replace("{", "<").replace("}", ">"), endpoint=each, methods=[each.method])
        for each in all_operations()
    ]
    return Map([*rules, Rule("/openapi.json", endpoint=_DOCUMENT, methods=["GET"])], merge_slashes=False)


def find_operation(path: str, method: str) -> tuple[Any, Mapping[str, str]]:
    return _routes().bind("").match(path, method)


def answer(path: str) -> Response:
    operation, in_path = find_operation(path, request.method)
    if operation == _DOCUMENT:
        from lodgw.server.api.document import openapi

        return jsonify({**openapi(), "servers": [{"url": request.script_root + ROOT}]})
    _sign_in()
    # The audit log files a request under the organisation that its address names.
    request.view_args = dict(in_path)
    result = operation.view(current_context(), **read_arguments(operation, in_path))
    if not operation.changes:
        g.visit.recorded = True
    response = _response(operation, result)
    response.headers["Cache-Control"] = "no-store"
    return response


def _sign_in() -> None:
    offered = request.authorization
    if offered is None or offered.type != "bearer" or not offered.token:
        raise NotSignedInError(
            "The request has no token.",
            "Send 'Authorization: Bearer TOKEN'. Your account page in the workspace creates one.",
        )
    g.actor = actor_for_token(current_context(), offered.token)


def _response(operation: Operation, result: Any) -> Response:
    if isinstance(result, Response):
        return result
    if result is None:
        empty = Response(status=204)
        del empty.headers["Content-Type"]
        return empty
    status, location = (201, operation.creates) if operation.creates else (200, "")
    if isinstance(result, Accepted):
        status, location, result = 202, "/jobs/{id}", show_job(result.job)
    response = Response(result.model_dump_json(by_alias=True), status, mimetype="application/json")
    if location:
        response.location = request.script_root + ROOT + location.format_map(dict(result))
    return response
