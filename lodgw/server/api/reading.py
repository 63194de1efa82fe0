"""From a request to the arguments of an operation, or to a refusal that locates each fault."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from flask import request
from pydantic import ValidationError
from werkzeug.exceptions import UnsupportedMediaType

from lodgw.actions.jobs.queue import Upload
from lodgw.errors import UsageError
from lodgw.server.api.operations import Operation
from lodgw.server.api.shapes import Body, Paging
from lodgw.server.problem_details import InvalidRequestError
from lodgw.server.site import current_site
from lodgw.settings.accounts import Jobs

MULTIPART = "multipart/form-data"

_FAULTS_LISTED = 20


def read_arguments(operation: Operation, in_path: Mapping[str, str]) -> dict[str, Any]:
    values = _parameters(operation, in_path)
    for name in ("dataset", "mapping"):
        if name in in_path:
            values[name] = f"{values.pop('organisation')}/{values[name]}"
    if "paging" in operation.arguments:
        values["paging"] = Paging(values.pop("limit"), values.pop("offset"))
    if takes_files := "files" in operation.arguments:
        values["files"] = []
    if operation.body and takes_files and request.mimetype == MULTIPART:
        document, values["files"] = _parts()
        values["body"] = _body(operation.body, document)
    elif operation.body:
        values["body"] = _body(operation.body, _json(takes_files))
    return values


def _parameters(operation: Operation, in_path: Mapping[str, str]) -> dict[str, Any]:
    query: dict[str, Any] = {
        name: values if operation.repeats(name) or len(values) > 1 else values[0]
        for name, values in request.args.lists()
    }
    _require_text(query)
    if twice := query.keys() & in_path.keys():
        raise UsageError(f"'{min(twice)}' is part of the path.", "Leave it out of the query.")
    try:
        return dict(operation.parameters.model_validate({**query, **in_path}))
    except ValidationError as error:
        raise _refusal(error, "parameter", lambda place: str(place[0])) from None


def _json(takes_files: bool) -> bytes:
    document = request.get_data()
    if document and not request.is_json:
        also = f", or {MULTIPART} with files" if takes_files else ""
        raise UnsupportedMediaType(f"The body must have the Content-Type application/json{also}.")
    return document


def _parts() -> tuple[bytes, list[Upload]]:
    usual = request.max_content_length or 0
    request.max_content_length = (current_site().home.settings[Jobs].max_upload_megabytes + 1) * 2**20
    form, files = request.form, request.files
    # A damaged form reads as an empty one, and an import of nothing repeats the last.
    if not (form or files) or {*form, *files} - {"parameters", "files"} or any(form.getlist("files")):
        raise UsageError(
            "The form is damaged, or has parts that are not expected.",
            "Send each file, with its name, as a part 'files', and any JSON as one part 'parameters'.",
        )
    as_file = files.get("parameters")
    document = as_file.stream.read(usual) if as_file is not None else form.get("parameters", "").encode()
    return document, [Upload(each.filename or "", each.stream) for each in files.getlist("files")]


def _body(shape: type[Body], document: bytes) -> Body:
    try:
        body = shape.model_validate_json(document or b"{}")
    except ValidationError as error:
        raise _refusal(error, "pointer", _pointer) from None
    _require_text(body.given())
    return body


def _pointer(place: Sequence[int | str]) -> str:
    return "#" + "".join(f"/{str(step).replace('~', '~0').replace('/', '~1')}" for step in place)


def _refusal(
    error: ValidationError, key: str, locate: Callable[[Sequence[int | str]], str]
) -> InvalidRequestError:
    """It quotes no value, since one may be a password."""
    faults = [
        {
            "detail": "There is no such field." if each["type"] == "extra_forbidden" else f"{each['msg']}.",
            key: locate(each["loc"]),
        }
        for each in error.errors(include_input=False, include_url=False)[:_FAULTS_LISTED]
    ]
    where = faults[0][key].lstrip("#/")
    return InvalidRequestError(
        f"{f'{where}: ' if where else ''}{faults[0]['detail']}",
        "Correct what 'errors' lists. openapi.json describes each operation.",
        faults,
    )


def _require_text(value: Any) -> None:
    if isinstance(value, str) and "\0" in value:
        raise UsageError("The request holds a NUL character.", "Send plain text.")
    if isinstance(value, dict | list):
        for each in [*value, *value.values()] if isinstance(value, dict) else value:
            _require_text(each)
