"""The one place where failures become statuses, and pages, JSON or plain text."""

from http import HTTPStatus

from flask import Flask, Response, current_app, jsonify, render_template, request
from werkzeug.exceptions import HTTPException

from lodgw.actions.public.browsing import GoneError
from lodgw.actions.public.querying import BusyError, QueryStoppedError
from lodgw.errors import (
    CancelledError,
    ConflictError,
    ForbiddenError,
    InputError,
    LimitError,
    LodgwError,
    NotFoundError,
    UnavailableError,
    UsageError,
)
from lodgw.server.problem_details import API_PATHS, problem_response
from lodgw.wording import worded

_STATUSES: dict[type, int] = {
    UsageError: 400,
    InputError: 400,
    ForbiddenError: 403,
    NotFoundError: 404,
    ConflictError: 409,
    CancelledError: 409,
    LimitError: 413,
    QueryStoppedError: 503,
    BusyError: 503,
    UnavailableError: 503,
    GoneError: 410,
}


def handle_failures(app: Flask) -> None:
    app.register_error_handler(LodgwError, lambda error: failure_response(error, status_of(error)))
    app.register_error_handler(HTTPException, _http_failure)


def status_of(error: LodgwError) -> int:
    return next((_STATUSES[kind] for kind in type(error).__mro__ if kind in _STATUSES), 500)


def failure_response(error: LodgwError, status: int) -> Response:
    kind = request.accept_mimetypes.best_match(["text/plain", "application/json", "text/html"])
    may_pass = isinstance(error, BusyError | UnavailableError)
    if isinstance(error, UnavailableError):
        current_app.logger.error("%s", error)
        error = UnavailableError("A service behind lodgw does not answer.", "Try again in a moment.")
    elif not request.path.startswith(API_PATHS):
        error = LodgwError(worded(error.cause), worded(error.remedy))
    if request.path.startswith(API_PATHS):
        response = problem_response(error, status)
    elif kind == "application/json":
        response = jsonify(error=error.cause, remedy=error.remedy)
    elif kind == "text/html":
        response = Response(render_template("failure.html", error=error, status=HTTPStatus(status)))
    else:
        response = Response(f"{error}\n".encode(errors="replace"), mimetype="text/plain")
    response.status_code = status
    response.vary.add("Accept")
    if may_pass:
        response.headers["Retry-After"] = "5"
    return response


def _http_failure(error: HTTPException) -> Response:
    status = error.code or 500
    response = failure_response(_explained(error), status)
    response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
    return response


def _explained(error: HTTPException) -> LodgwError:
    if error.description != type(error).description:
        return LodgwError(error.description or error.name)
    match error.code:
        case 404:
            return LodgwError("There is nothing at this address.", "Check it for typing mistakes.")
        case 413:
            return LodgwError(
                f"The request is larger than the limit of {(request.max_content_length or 0) / 2**20:g} MB.",
                "Send less, or ask the operator to raise the limit.",
            )
        case 500:
            return LodgwError("lodgw failed unexpectedly.", "The server's log has the details.")
    return LodgwError(error.description or error.name)
