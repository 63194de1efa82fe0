"""The URIs of records, and of the entities that records name."""

from flask import Blueprint, Response, abort, render_template, request

from lodgw.actions.public.querying import GraphReader
from lodgw.actions.public.resources import (
    Entity,
    PublicRecord,
    public_entity,
    public_record,
    require_public_record,
)
from lodgw.edm.ntriples import from_ntriples
from lodgw.edm.record import Record
from lodgw.graph.formats import DATASET_FORMATS, in_graphs
from lodgw.home import Home
from lodgw.pipeline.outcome import STATEMENTS
from lodgw.server.negotiation import SUFFIX, page_number, page_response, public, rdf_response, see_other
from lodgw.server.presenting import present_entity, present_record
from lodgw.server.site import current_context, current_site
from lodgw.settings.server import Oai

blueprint = Blueprint("resources", __name__)

_RECORD = "/resource/<name:organisation>/<name:slug>"
_ENTITY = "/resource/<name:organisation>/<any(agent,place,concept,timespan):kind>/<name:slug>"
_XML_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_XML_FORMATS = {"lido": "LIDO", "ese": "ESE", "oai_dc": "Dublin Core"}


@blueprint.get(_RECORD)
def record(organisation: str, slug: str) -> Response:
    require_public_record(current_context(), organisation, slug)
    return see_other()


@blueprint.get(f"{_RECORD}.{SUFFIX}")
def record_document(organisation: str, slug: str, suffix: str) -> Response:
    found = public_record(current_context(), organisation, slug)
    if suffix == "html":
        response = _record_page(found)
    elif suffix == "rdf":
        response = public(Response(_XML_DECLARATION + found.documents["edm"], mimetype="application/rdf+xml"))
    elif suffix in DATASET_FORMATS:
        response = rdf_response(in_graphs(found.graphs().items()), suffix)
    else:
        response = rdf_response(found.documents[STATEMENTS], suffix)
    response.headers["Link"] = f'<{slug}.trig>; rel="http://www.w3.org/ns/prov#has_provenance"'
    return response


@blueprint.get(f"{_RECORD}.<any({','.join(_XML_FORMATS)}):format>.xml")
def record_xml(organisation: str, slug: str, format: str) -> Response:
    document = public_record(current_context(), organisation, slug).documents.get(format)
    if document is None:
        abort(404, f"This record is not available as {_XML_FORMATS[format]}.")
    response = public(Response(_XML_DECLARATION + document, mimetype="application/xml"))
    # A provider's XML may hold XHTML, which a browser would show as a page of ours.
    response.headers["Content-Security-Policy"] = "default-src 'none'; sandbox"
    return response


def _record_page(found: PublicRecord) -> Response:
    repository = current_site().home.settings[Oai].repository_identifier
    page = render_template(
        "record.html",
        record=found,
        view=present_record(from_ntriples(found.documents[STATEMENTS]), request.args.get("lang", "")),
        xml_formats={name: label for name, label in _XML_FORMATS.items() if name in found.documents},
        oai_identifier=f"oai:{repository}:{found.provenance.dataset.organisation}/{found.slug}",
    )
    return page_response(page)


def _page_reader(home: Home) -> GraphReader:
    """Workers apart from those of /sparql, so that pages never wait for somebody's query."""
    return GraphReader(home)


def _entity(uri: str) -> Entity:
    return public_entity(current_context(), current_site().service(_page_reader), uri, page_number())


def _entity_page(entity: Entity) -> Response:
    view = present_entity(Record(), entity.resource, "en")
    return page_response(render_template("entity.html", entity=view, works=entity.works))


@blueprint.get(_ENTITY)
@blueprint.get(f"{_ENTITY}.{SUFFIX}")
def entity(organisation: str, kind: str, slug: str, suffix: str = "") -> Response:
    found = _entity(f"{current_site().uris.base}/resource/{organisation}/{kind}/{slug}")
    if not suffix:
        return see_other()
    return _entity_page(found) if suffix == "html" else rdf_response(found.statements, suffix)


@blueprint.get("/entity")
def foreign_entity() -> Response:
    """The works that refer to something with a URI of somebody else's."""
    return _entity_page(_entity(request.args.get("uri", "")))
