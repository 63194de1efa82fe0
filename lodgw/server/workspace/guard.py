"""What stands before every view under /workspace, and records what the APIs and the workspace change.

A view needs a sign-in unless it is marked `@for_visitors`, and any method but GET needs the CSRF token.
"""

import hmac
import re
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any, TypeVar
from urllib.parse import quote

from flask import Blueprint, Response, current_app, g, redirect, request, url_for
from werkzeug.wrappers import Response as BaseResponse

from lodgw.actions.accounts import audit
from lodgw.actions.accounts.roles import NotSignedInError
from lodgw.actions.accounts.signing_in import resume_session
from lodgw.actions.accounts.throttle import ThrottledError
from lodgw.errors import ForbiddenError
from lodgw.server.failures import failure_response
from lodgw.server.site import current_context, current_site
from lodgw.server.workspace import cookies
from lodgw.settings.accounts import Jobs

View = TypeVar("View", bound=Callable[..., Any])

_WORKSPACE = "/workspace/"
_AUDITED = (_WORKSPACE, "/api/", "/servlets/")
_READING = ("GET", "HEAD", "OPTIONS")
_PLAIN_TARGET = re.compile(r"(?!.*(?:\.\.|\\|%2e))[!-~]*", re.IGNORECASE)


def _marker(name: str) -> Callable[[View], View]:
    def mark(view: View) -> View:
        setattr(view, name, True)
        return view

    return mark


def for_visitors(view: View) -> View:
    """The view needs no sign-in."""
    return _marker("for_visitors")(view)


def takes_uploads(view: View) -> View:
    """For those signed in, the body may be as large as `jobs.max_upload_megabytes`."""
    return _marker("takes_uploads")(view)


def unaudited(view: View) -> View:
    """For a POST that changes nothing, such as a preview, or that comes every few seconds."""
    return _marker("unaudited")(view)


def _is_marked(name: str) -> bool:
    return getattr(current_app.view_functions.get(request.endpoint or ""), name, False)


def install(blueprint: Blueprint) -> None:
    blueprint.before_app_request(_before)
    blueprint.after_app_request(_after)
    blueprint.teardown_app_request(_leave)
    blueprint.app_errorhandler(NotSignedInError)(_not_signed_in)
    blueprint.app_errorhandler(ThrottledError)(_throttled)


def _before() -> BaseResponse | None:
    path = request.path
    if not path.startswith(_AUDITED):
        return None
    g.visit_stack = ExitStack()
    g.visit = g.visit_stack.enter_context(audit.visiting(request.remote_addr or ""))
    return _guard() if path.startswith(_WORKSPACE) else None


def _guard() -> BaseResponse | None:
    home, secret = current_site().home, cookies.sent_secret()
    if secret and (signed_in := resume_session(home, secret)):
        cookies.remember(signed_in)
        if _is_marked("takes_uploads"):
            request.max_content_length = (home.settings[Jobs].max_upload_megabytes + 1) * 2**20
    elif not _is_marked("for_visitors"):
        if request.accept_mimetypes.best == "application/json":
            raise NotSignedInError("You are not signed in, or no longer.", "Sign in, and try again.")
        here = f"{request.script_root}{quote(request.path)}?{request.query_string.decode('latin-1')}".rstrip(
            "?"
        )
        return redirect(
            url_for("workspace.entry.sign_in", next=here if request.method == "GET" else None), 303
        )
    if request.method not in _READING:
        _require_own_page(secret)
    return None


def _require_own_page(secret: str) -> None:
    # A neighbouring subdomain can plant a cookie, and so the browser's word on the origin counts too.
    foreign = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
    token = request.headers.get("X-CSRF-Token") or request.form.get("csrf_token", "")
    if foreign or not secret or not hmac.compare_digest(token.encode(), cookies.token_for(secret).encode()):
        raise ForbiddenError(
            "This form is out of date, or came from another site.",
            "Go back, reload the page and try again. Cookies must be allowed.",
        )


def safe_target(target: str | None) -> str:
    """The target if it is a page of the workspace, and else the workspace's first page."""
    root = request.script_root + _WORKSPACE
    return target if target and target.startswith(root) and _PLAIN_TARGET.fullmatch(target) else root


def _after(response: Response) -> Response:
    if "visit" not in g:
        return response
    if request.path.startswith(_WORKSPACE):
        response.headers["Cache-Control"] = "no-store"
        response.headers["X-Robots-Tag"] = "noindex"
        cookies.write_cookies(response)
    status = response.status_code
    if request.method not in _READING and "actor" in g and not g.visit.recorded:
        succeeded = status < 400 and not _is_marked("unaudited")
        if succeeded or status == 403:
            organisation = (request.view_args or {}).get("organisation", "") if succeeded else ""
            audit.record_request(current_context(), request.method, request.path, status, organisation)
    return response


def _leave(_error: BaseException | None) -> None:
    if stack := g.pop("visit_stack", None):
        stack.close()


def _not_signed_in(error: NotSignedInError) -> Response:
    response = failure_response(error, 401)
    if not request.path.startswith(_WORKSPACE):
        response.headers["WWW-Authenticate"] = "Bearer"
    return response


def _throttled(error: ThrottledError) -> Response:
    response = failure_response(error, 429)
    response.headers["Retry-After"] = str(error.seconds)
    return response
