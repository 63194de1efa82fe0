"""Reading a request of the SPARQL 1.1 Protocol."""

from typing import NamedTuple
from urllib.parse import parse_qsl

from flask import abort, request
from werkzeug.datastructures import MultiDict

from lodgw.errors import InputError, UsageError
from lodgw.graph.evaluation import Query
from lodgw.graph.formats import RDF_FORMATS, RESULT_FORMATS, Format, find_format
from lodgw.graph.guard import updates_refused
from lodgw.server.negotiation import HTML, negotiate, refuse_media_types

_FORM = "application/x-www-form-urlencoded"
_DIRECT = "application/sparql-query"
_ALL_FORMATS = (*RESULT_FORMATS.values(), *RDF_FORMATS.values())


class Choice(NamedTuple):
    format: Format
    media_type: str


def read_parameters() -> MultiDict[str, str]:
    """Those of the URL and the body together, with a directly posted query as `query`."""
    if request.mimetype == "application/sparql-update":
        raise updates_refused()
    try:
        pairs = _decoded(request.query_string)
        if request.method == "POST":
            pairs += _posted()
    except UnicodeDecodeError:
        raise InputError("The request is not in UTF-8.", "Encode the query as UTF-8.") from None
    parameters = MultiDict(pairs)
    if "update" in parameters:
        raise updates_refused()
    return parameters


def _posted() -> list[tuple[str, str]]:
    if request.mimetype == _DIRECT:
        return [("query", request.get_data().decode())]
    if request.mimetype != _FORM:
        abort(415, f"A query is posted as {_DIRECT}, or as the field 'query' of {_FORM}.")
    return _decoded(request.get_data())


def _decoded(encoded: bytes) -> list[tuple[str, str]]:
    return parse_qsl(encoded.decode(), keep_blank_values=True, errors="strict")


def read_query(parameters: MultiDict[str, str]) -> Query:
    texts = parameters.getlist("query")
    if len(texts) != 1:
        raise UsageError(
            f"The request has {len(texts) or 'no'} queries.", "Send one, as the parameter 'query'."
        )
    default, named = (
        tuple(filter(None, parameters.getlist(f"{kind}-graph-uri"))) for kind in ("default", "named")
    )
    return Query(texts[0].removeprefix("\ufeff"), default, named)


def wants_page(parameters: MultiDict[str, str]) -> bool:
    chosen = negotiate([*_ALL_FORMATS, HTML])
    return not parameters.get("format") and chosen is not None and chosen[0] is HTML


def choose_formats(parameters: MultiDict[str, str]) -> tuple[Choice, Choice]:
    """One format for solutions and one for triples, since the query's form is not known yet. A client that
    asked only for the other form's gets the default."""
    tables = (RESULT_FORMATS, RDF_FORMATS)
    if name := parameters.get("format"):
        named = [find_format(name, table) for table in tables]
        if not any(named):
            known = ", ".join(each.name for each in _ALL_FORMATS)
            raise UsageError(f"'{name}' is not a format.", f"Use one of {known}.")
        choices = [each and (each, each.media_types[0]) for each in named]
    else:
        choices = [negotiate(table.values()) for table in tables]
        if not any(choices):
            refuse_media_types(_ALL_FORMATS)
    defaults = (next(iter(table.values())) for table in tables)
    for_rows, for_triples = (
        Choice(*choice) if choice else Choice(default, default.media_types[0])
        for choice, default in zip(choices, defaults, strict=True)
    )
    return for_rows, for_triples
