"""The one place where failures become statuses, and pages, JSON or plain text."""

from http import HTTPStatus

from flask import Flask, Response, current_app, jsonify, render_template, request
from werkzeug.exceptions import HTTPException

from lodgw.actions.public.browsing import GoneError
from lodgw.actions.public.querying import BusyError, QueryStoppedError
from lodgw.disk import full_disk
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
from lodgw.server.site import current_site
from lodgw.settings.accounts import Jobs
from lodgw.settings.server import Server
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
    if full := full_disk(getattr(error, "original_exception", None)):
        refusal = LodgwError(full.cause, "Tell the operator, and try again when there is room.")
        return failure_response(refusal, HTTPStatus.INSUFFICIENT_STORAGE)
    response = failure_response(_explained(error), error.code or 500)
    response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
    return response


def _explained(error: HTTPException) -> LodgwError:
    if error.description != type(error).description:
        return LodgwError(error.description or error.name)
    match error.code:
        case 404:
            return LodgwError("There is nothing at this address.", "Check it for typing mistakes.")
        case 413:
            return _too_large()
        case 500:
            return LodgwError("lodgw failed unexpectedly.", "The server's log has the details.")
    return LodgwError(error.description or error.name)


def _too_large() -> LodgwError:
    settings, megabytes = current_site().home.settings, (request.max_content_length or 0) // 2**20
    # An upload may be a megabyte larger than its files, for the form around them.
    if request.mimetype == "multipart/form-data" and megabytes == settings[Jobs].max_upload_megabytes + 1:
        return LodgwError(
            f"The upload is larger than the limit of {megabytes - 1:,} MB.",
            "Compress it, or ask the operator to raise the setting jobs.max_upload_megabytes.",
        )
    can_be_raised = megabytes == settings[Server].max_request_megabytes
    raising = ", or ask the operator to raise the setting server.max_request_megabytes" * can_be_raised
    return LodgwError(f"The request is larger than the limit of {megabytes:,} MB.", f"Send less{raising}.")
