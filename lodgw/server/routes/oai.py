"""OAI-PMH over HTTP."""

from urllib.parse import parse_qsl

from flask import Blueprint, Response, request

from lodgw.actions.context import ANONYMOUS, Context
from lodgw.server.compression import accepts_gzip, gzipped
from lodgw.server.oai.verbs import Endpoint, answer
from lodgw.server.site import current_site

blueprint = Blueprint("oai", __name__)

_HEADERS = [
    ("Content-Type", "text/xml; charset=utf-8"),
    ("Access-Control-Allow-Origin", "*"),
    ("Vary", "Accept-Encoding"),
]


@blueprint.route("/oai", methods=["GET", "POST"], strict_slashes=False)
@blueprint.route("/oai/<name:provider>", methods=["GET", "POST"], strict_slashes=False)
def oai(provider: str = "") -> Response:
    site, environ = current_site(), request.environ
    pairs = parse_qsl(environ.get("QUERY_STRING", ""), keep_blank_values=True)
    if environ["REQUEST_METHOD"] == "POST":
        pairs += request.form.items(multi=True)
    base_url = f"{site.public_root(environ)}/oai/{provider}".rstrip("/")
    body = answer(Endpoint(Context(site.home, ANONYMOUS), base_url, provider), pairs)
    if accepts_gzip(environ.get("HTTP_ACCEPT_ENCODING", "")):
        return Response(gzipped(body), headers=[*_HEADERS, ("Content-Encoding", "gzip")])
    return Response(body, headers=_HEADERS)
