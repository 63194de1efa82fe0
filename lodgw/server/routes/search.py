"""Searching the published records."""

from urllib.parse import urlencode

from flask import Blueprint, Response, render_template, request, url_for

from lodgw.actions.public.browsing import PAGE_RECORDS, Cards, check_page_number, public_datasets
from lodgw.actions.public.facets import stored_values
from lodgw.actions.public.searching import FILTERS, Query, Results, search
from lodgw.server.negotiation import page_number, page_response
from lodgw.server.site import current_context

blueprint = Blueprint("search", __name__)

_Filters = dict[str, list[str]]


@blueprint.get("/search")
def results() -> Response:
    text, page = request.args.get("q", "").strip(), page_number()
    filters = {name: list(dict.fromkeys(filter(None, request.args.getlist(name)))) for name in FILTERS}
    found = search(current_context(), Query(text, filters, PAGE_RECORDS, max(0, page - 1) * PAGE_RECORDS))
    check_page_number(page, found.total)
    chosen = filters | {
        facet.name: [each.value for each in facet.values if each.chosen] for facet in found.facets
    }
    html = render_template(
        "search.html",
        text=text,
        found=found,
        pages=Cards([], page, found.total),
        filters=filters,
        chips=[
            (label, _url(text, _toggled(filters, name, value)))
            for name, value, label in _named(filters, found)
        ],
        toggled=lambda name, value: _url(text, _toggled(filters | {name: chosen[name]}, name, value)),
    )
    return page_response(html)


def _toggled(filters: _Filters, name: str, value: str) -> _Filters:
    values = filters[name]
    return filters | {
        name: [each for each in values if each != value] if value in values else [*values, value]
    }


def _url(text: str, filters: _Filters) -> str:
    query = urlencode(({"q": [text]} if text else {}) | filters, doseq=True)
    return f"{url_for('.results')}?{query}".rstrip("?")


def _named(filters: _Filters, found: Results) -> list[tuple[str, str, str]]:
    """Each filter that is set, with its label. What is not public keeps the name that was typed."""
    labels = {(facet.name, each.value): each.label for facet in found.facets for each in facet.values}
    if filters["organisation"] or filters["dataset"]:
        for each in public_datasets(current_context()):
            labels["organisation", each.name.organisation] = each.organisation_name
            labels["dataset", str(each.name)] = each.title
    named = []
    for name, values in filters.items():
        for value in values:
            first, *others = stored_values(name, value)
            named.append((name, value, value if others else labels.get((name, str(first)), value)))
    return named
