"""OAI-PMH over HTTP."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import cast
from urllib.parse import parse_qsl
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Blueprint, Flask, Response, request
from flask.blueprints import BlueprintSetupState

from lodgw.actions.context import ANONYMOUS, Context
from lodgw.errors import LodgwError
from lodgw.server.compression import accepts_gzip, gzipped
from lodgw.server.oai.verbs import Endpoint, answer
from lodgw.server.site import Site, current_site

blueprint = Blueprint("oai", __name__)

_PATH = re.compile(r"/oai(?:/([A-Za-z0-9_-]+))?")
_HEADERS = [
    ("Content-Type", "text/xml; charset=utf-8"),
    ("Access-Control-Allow-Origin", "*"),
    ("Vary", "Accept-Encoding"),
]

_Pairs = list[tuple[str, str]]


def _respond(site: Site, environ: WSGIEnvironment, provider: str, posted: _Pairs) -> tuple[bytes, _Pairs]:
    pairs = parse_qsl(environ.get("QUERY_STRING", ""), keep_blank_values=True) + posted
    base_url = f"{site.public_root(environ)}/oai/{provider}".rstrip("/")
    body = answer(Endpoint(Context(site.home, ANONYMOUS), base_url, provider), pairs)
    if accepts_gzip(environ.get("HTTP_ACCEPT_ENCODING", "")):
        return gzipped(body), [*_HEADERS, ("Content-Encoding", "gzip")]
    return body, _HEADERS


@blueprint.route("/oai", methods=["GET", "POST"], strict_slashes=False)
@blueprint.route("/oai/<name:provider>", methods=["GET", "POST"], strict_slashes=False)
def oai(provider: str = "") -> Response:
    body, headers = _respond(current_site(), request.environ, provider, list(request.form.items(multi=True)))
    return Response(body, headers=headers)


@blueprint.record_once
def _answer_gets_directly(setup: BlueprintSetupState) -> None:
    """Europeana sends a request for every record, and Flask's own work would be half of each."""
    app = cast(Flask, setup.app)
    application = app.wsgi_app
    site: Site = app.extensions["lodgw"]

    def shortcut(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = _PATH.fullmatch(environ["PATH_INFO"])
        if path and environ["REQUEST_METHOD"] == "GET":
            # The route meets the same failure, and Flask explains it.
            with suppress(LodgwError):
                body, headers = _respond(site, environ, path[1] or "", [])
                start_response("200 OK", [*headers, ("Content-Length", str(len(body)))])
                return [body]
        return application(environ, start_response)

    app.wsgi_app = shortcut  # type: ignore[method-assign]
