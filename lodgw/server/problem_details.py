"""Failures as RFC 9457 documents, which is how the APIs answer."""

import re
from collections.abc import Sequence
from http import HTTPStatus
from typing import Any

from flask import Response, jsonify

from lodgw.actions.accounts.values import FieldError
from lodgw.errors import LodgwError, UsageError

MEDIA_TYPE = "application/problem+json"
API_PATHS = ("/api/", "/servlets/")

_FLAG = re.compile(r"(?<= )--([a-z]+(?:-[a-z]+)*)")
_SENTENCE_END = re.compile(r"(?<=[.?])\s+")


class InvalidRequestError(UsageError):
    """Each fault has a `detail`, and a `pointer` into the body or the name of a `parameter`."""

    def __init__(self, cause: str, remedy: str, faults: Sequence[dict[str, str]] = ()) -> None:
        super().__init__(cause, remedy)
        self.faults = faults


def for_clients(remedy: str) -> str:
    """Without the advice that needs a shell, and with flags named as the API's parameters are."""
    sentences = [each for each in _SENTENCE_END.split(remedy) if "'lodgw " not in each]
    return _FLAG.sub(lambda flag: flag[1].replace("-", "_"), " ".join(sentences))


def problem_response(error: LodgwError, status: int) -> Response:
    response = jsonify(
        type="about:blank",
        title=HTTPStatus(status).phrase,
        status=status,
        detail=error.cause,
        remedy=for_clients(error.remedy),
        errors=_faults(error),
    )
    response.content_type = MEDIA_TYPE
    return response


def _faults(error: LodgwError) -> Sequence[dict[str, Any]]:
    if isinstance(error, InvalidRequestError):
        return error.faults
    if isinstance(error, FieldError) and error.field:
        return [{"detail": error.cause, "pointer": f"#/{error.field}"}]
    return [
        {"detail": f"{each.cause} {each.remedy}".strip(), "line": each.line}
        for each in getattr(error, "mistakes", ())
    ]
