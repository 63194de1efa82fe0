"""Failures as RFC 9457 documents, which is how the APIs answer."""

from collections.abc import Sequence
from http import HTTPStatus
from typing import Any

from flask import Response, jsonify

from lodgw.actions.accounts.values import FieldError
from lodgw.errors import LodgwError, UsageError
from lodgw.wording import for_api

MEDIA_TYPE = "application/problem+json"
API_PATHS = ("/api/", "/servlets/")


class InvalidRequestError(UsageError):
    """Each fault has a `detail`, and a `pointer` into the body or the name of a `parameter`."""

    def __init__(self, cause: str, remedy: str, faults: Sequence[dict[str, str]] = ()) -> None:
        super().__init__(cause, remedy)
        self.faults = faults


def problem_response(error: LodgwError, status: int) -> Response:
    response = jsonify(
        type="about:blank",
        title=HTTPStatus(status).phrase,
        status=status,
        detail=for_api(error.cause),
        remedy=for_api(error.remedy),
        errors=_faults(error),
    )
    response.content_type = MEDIA_TYPE
    return response


def _faults(error: LodgwError) -> Sequence[dict[str, Any]]:
    if isinstance(error, InvalidRequestError):
        return error.faults
    if isinstance(error, FieldError) and error.field:
        return [{"detail": for_api(error.cause), "pointer": f"#/{error.field}"}]
    return [
        {"detail": for_api(f"{each.cause} {each.remedy}".strip()), "line": each.line}
        for each in getattr(error, "mistakes", ())
    ]
