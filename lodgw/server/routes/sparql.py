"""The SPARQL endpoint, its query page and its service description."""

import time
from functools import cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

from flask import Blueprint, Response, render_template, request, url_for
from werkzeug.datastructures import MultiDict

from lodgw.actions.public.querying import GraphReader
from lodgw.errors import LodgwError, UnavailableError
from lodgw.graph.evaluation import Query
from lodgw.graph.formats import RDF_FORMATS, RESULT_FORMATS
from lodgw.resources import WEB
from lodgw.server import descriptions
from lodgw.server.failures import status_of
from lodgw.server.negotiation import allow_any_origin, rdf_response
from lodgw.server.site import current_site
from lodgw.server.sparql_protocol import choose_formats, read_parameters, read_query, wants_page
from lodgw.server.templating import MenuItem
from lodgw.settings.server import Sparql

blueprint = Blueprint("sparql", __name__)
NAVIGATION = [MenuItem(60, "SPARQL", "sparql.sparql")]

PAGE_ROWS = 1000
_PREFLIGHT_SECONDS = 86400


class Example(NamedTuple):
    title: str
    text: str


@cache
def examples() -> list[Example]:
    """The files of web/queries, each of which starts with its title as a comment."""
    texts = (file.read_text(encoding="utf-8") for file in sorted(Path(WEB, "queries").glob("*.rq")))
    return [Example(text.partition("\n")[0].lstrip("# "), text) for text in texts]


@blueprint.after_request
def _open_to_all(response: Response) -> Response:
    response.vary.add("Accept")
    if request.method == "OPTIONS":
        response.access_control_allow_methods = ["GET", "POST", "OPTIONS"]  # type: ignore[assignment]
        response.access_control_allow_headers = ["*", "Accept", "Content-Type"]  # type: ignore[assignment]
        response.access_control_max_age = _PREFLIGHT_SECONDS
    return allow_any_origin(response)


@blueprint.route("/sparql", methods=["GET", "POST"], strict_slashes=False)
def sparql() -> Response:
    site = current_site()
    parameters = read_parameters()
    if wants_page(parameters):
        return _page(parameters)
    for_rows, for_triples = choose_formats(parameters)
    if "query" not in parameters and request.method != "POST":
        description = descriptions.sparql_service(site.uris, site.public_root(request.environ))
        return rdf_response(description, for_triples.format.name)
    formats = (for_rows.format.name, for_triples.format.name)
    document = site.service(GraphReader).document(read_query(parameters), site.uris.base, formats)
    chosen = for_triples if document.kind == "triples" else for_rows
    response = Response(document.content, mimetype=chosen.media_type)
    response.headers["Content-Disposition"] = f"inline; filename=result.{chosen.format.name}"
    return response


def _page(parameters: MultiDict[str, str]) -> Response:
    site = current_site()
    asked = "query" in parameters
    query = read_query(parameters) if asked else Query(examples()[0].text)
    table = error = None
    started = time.monotonic()
    try:
        table = site.service(GraphReader).table(query, site.uris.base, PAGE_ROWS) if asked else None
    except UnavailableError:
        # Its cause is for the log alone.
        raise
    except LodgwError as failure:
        error = failure
    dataset = [("default-graph-uri", uri) for uri in query.default_graphs]
    dataset += [("named-graph-uri", uri) for uri in query.named_graphs]
    path = f"{url_for('.sparql')}?{urlencode([('query', query.text), *dataset])}"
    root = site.public_root(request.environ)
    page = render_template(
        "sparql.html",
        query=query,
        dataset=dataset,
        table=table,
        error=error,
        seconds=time.monotonic() - started,
        examples=examples(),
        endpoint=f"{root}/sparql",
        path=path,
        share=root + path.removeprefix(request.script_root),
        formats=(RDF_FORMATS if table and table.kind == "triples" else RESULT_FORMATS).values(),
        limits=site.home.settings[Sparql],
    )
    return Response(page, status_of(error) if error else 200)
