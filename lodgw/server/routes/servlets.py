"""The door to MINT's routes, which are loaded by their first request."""

from collections.abc import Iterable
from typing import cast
from urllib.parse import quote
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Blueprint, Flask, Response
from flask.blueprints import BlueprintSetupState

blueprint = Blueprint("servlets", __name__, url_prefix="/servlets")

_PREFIX = "/servlets/"


@blueprint.route("/<servlet>", methods=["GET", "POST"])
def call(servlet: str) -> Response:
    from lodgw.server.servlets.views import answer

    return answer(servlet)


@blueprint.record
def _keep_passwords_out_of_paths(state: BlueprintSetupState) -> None:
    """MINT's manual writes `/servlets/authenticateuser&password=…`, with no `?`. Paths are logged and queries
    are not, so that tail becomes the query before anything sees it."""
    app = cast(Flask, state.app)
    application = app.wsgi_app

    def with_query(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["PATH_INFO"].startswith(_PREFIX) and "&" in environ["PATH_INFO"]:
            environ["PATH_INFO"], _, tail = environ["PATH_INFO"].partition("&")
            query = quote(tail, safe="&=", encoding="latin-1")
            environ["QUERY_STRING"] = f"{query}&{environ.get('QUERY_STRING', '')}"
        return application(environ, start_response)

    app.wsgi_app = with_query  # type: ignore[method-assign]
