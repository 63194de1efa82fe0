"""The home page, organisations, datasets, publications, and the catalogue of them all."""

import os

from flask import Blueprint, Response, render_template, request
from werkzeug.wsgi import wrap_file

from lodgw.actions.datasets.overview import composition
from lodgw.actions.public import browsing
from lodgw.actions.public.browsing import PublicDataset
from lodgw.actions.public.dumps import DUMP_FORMATS, open_dump
from lodgw.graph.formats import RDF_FORMATS
from lodgw.identity import DatasetName
from lodgw.server import descriptions
from lodgw.server.negotiation import (
    HTML,
    SUFFIX,
    allow_any_origin,
    page_number,
    page_response,
    preferred_suffix,
    rdf_response,
    see_other,
)
from lodgw.server.site import current_context, current_site
from lodgw.server.templating import MenuItem
from lodgw.settings.server import Server

blueprint = Blueprint("collections", __name__)
NAVIGATION = [MenuItem(10, "Collections", "collections.home"), MenuItem(50, "Data", "collections.data")]

_COVER_WORKS = 3
_FEATURED_WORKS = 12
_DUMP_CHUNK_BYTES = 256 * 1024
_DATASET = "<name:organisation>/<name:name>"


def _page(template: str, **values: object) -> Response:
    site = current_site()
    root, settings = site.public_root(request.environ), site.home.settings[Server]
    page = render_template(
        template, root=root, uris=site.uris, settings=settings, dumps=DUMP_FORMATS, **values
    )
    return page_response(page)


def _listing(template: str, datasets: list[PublicDataset], **values: object) -> Response:
    """A page of datasets. With only a few there is room to show some of their works."""
    covers = browsing.covers(
        current_context(), datasets, _FEATURED_WORKS if len(datasets) < 3 else _COVER_WORKS
    )
    return _page(template, datasets=datasets, covers=covers, **values)


def _described(datasets: list[PublicDataset]) -> bytes:
    """With their publishers, who are also their contacts."""
    site, context = current_site(), current_context()
    root, examples = site.public_root(request.environ), browsing.covers(context, datasets, 1)
    slugs = dict.fromkeys(each.name.organisation for each in datasets)
    publishers = {slug: browsing.public_organisation(context, slug)[0] for slug in slugs}
    parts = [descriptions.organisation(site.uris, each) for each in publishers.values()]
    for each in datasets:
        parts.append(descriptions.dataset(site.uris, root, site.home.settings, each, examples[each.id]))
        publisher = publishers[each.name.organisation]
        parts.append(descriptions.particulars(site.uris, each, publisher, composition(context, [each])))
    return b"".join(parts)


@blueprint.get("/")
def home() -> Response:
    return _listing("home.html", browsing.public_datasets(current_context()))


@blueprint.get("/organisation/<name:slug>")
@blueprint.get(f"/organisation/<name:slug>.{SUFFIX}")
def organisation(slug: str, suffix: str = "") -> Response:
    found, datasets = browsing.public_organisation(current_context(), slug)
    if not suffix:
        return see_other()
    if suffix == "html":
        return _listing(
            "organisation.html",
            datasets,
            organisation=found,
            composition=composition(current_context(), datasets),
        )
    return rdf_response(_described(datasets), suffix)


@blueprint.get(f"/dataset/{_DATASET}")
@blueprint.get(f"/dataset/{_DATASET}.{SUFFIX}")
def dataset(organisation: str, name: str, suffix: str = "") -> Response:
    context = current_context()
    found = browsing.public_dataset(context, DatasetName(organisation, name))
    if not suffix:
        return see_other()
    if suffix == "html":
        return _page(
            "dataset.html",
            dataset=found,
            works=browsing.dataset_cards(context, found, page_number()),
            organisation=browsing.public_organisation(context, organisation)[0],
            composition=composition(context, [found]),
        )
    return rdf_response(_described([found]), suffix)


@blueprint.get("/publication/<int:number>")
@blueprint.get(f"/publication/<int:number>.{SUFFIX}")
def publication(number: int, suffix: str = "") -> Response:
    found = browsing.public_publication(current_context(), number)
    if not suffix:
        return see_other()
    if suffix == "html":
        return _page("publication.html", publication=found)
    return rdf_response(descriptions.publication(found), suffix)


@blueprint.get("/dumps/")
def data() -> Response:
    return _page("data.html", datasets=browsing.public_datasets(current_context()))


@blueprint.get("/.well-known/void")
@blueprint.get(f"/.well-known/void.{SUFFIX}")
def catalogue(suffix: str = "") -> Response:
    suffix = suffix or preferred_suffix([*RDF_FORMATS.values(), HTML])
    if suffix == "html":
        return data()
    site, context = current_site(), current_context()
    datasets = browsing.public_datasets(context)
    parts = [
        descriptions.catalogue(site.uris, site.public_root(request.environ), site.home.settings, datasets)
    ]
    parts.append(_described(datasets))
    return rdf_response(b"".join(parts), suffix)


@blueprint.get(f"/dumps/{_DATASET}.<any({','.join(map(repr, DUMP_FORMATS))}):ending>")
def dump(organisation: str, name: str, ending: str) -> Response:
    found = open_dump(current_context(), DatasetName(organisation, name), ending)
    size = os.fstat(found.file.fileno()).st_size
    body = wrap_file(request.environ, found.file, _DUMP_CHUNK_BYTES)
    response = Response(body, mimetype=DUMP_FORMATS[ending].package_type)
    response.call_on_close(found.file.close)
    response.content_length = size
    response.headers["Content-Disposition"] = f"attachment; filename={organisation}-{name}.{ending}"
    response.cache_control.no_cache = True
    response.set_etag(found.tag)
    response.make_conditional(request, accept_ranges=True, complete_length=size)
    return allow_any_origin(response)
