"""Content negotiation, and the headers of public documents."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NoReturn
from urllib.parse import quote

from flask import Response, abort, request
from werkzeug.datastructures import MIMEAccept
from werkzeug.http import parse_accept_header

from lodgw.errors import UsageError
from lodgw.graph.formats import RDF_FORMATS, Format, convert

HTML = Format("html", "HTML", ("text/html", "application/xhtml+xml"))
FORMATS = {"html": HTML, **RDF_FORMATS}
# A URL rule for the suffix of a document: f"/things/<name>.{SUFFIX}".
SUFFIX = f"<any({','.join(FORMATS)}):suffix>"


def negotiate(formats: Iterable[Format]) -> tuple[Format, str] | None:
    """The format that the client likes best, and the media type by which it asked. Ties go to the first."""
    return _best_offer(request.headers.get("Accept", ""), tuple(formats))


# Matching takes longer than a simple query does, and clients send few different headers.
@lru_cache(maxsize=256)
def _best_offer(accept: str, formats: tuple[Format, ...]) -> tuple[Format, str] | None:
    offers = [(each, each.media_types[0]) for each in formats]
    offers += [(each, media_type) for each in formats for media_type in each.media_types[1:]]
    # Parameters such as a charset or a JSON-LD profile must not keep a type from matching.
    accepted = MIMEAccept(
        [(value.partition(";")[0], quality) for value, quality in parse_accept_header(accept)]
    )
    if not accepted:
        return offers[0]
    best = accepted.best_match(
        [media_type for each, media_type in offers if not _refused(accepted, each, media_type)]
    )
    return next((offer for offer in offers if offer[1] == best), None)


def _refused(accepted: MIMEAccept, format: Format, media_type: str) -> bool:
    """A wildcard does not bring back, under another name, a format that the client ruled out."""
    return media_type not in accepted.values() and (format.media_types[0], 0) in list(accepted)


def refuse_media_types(formats: Iterable[Format]) -> NoReturn:
    offered = ", ".join(each.media_types[0] for each in formats)
    abort(406, f"None of the types in the Accept header is available. Ask for one of {offered}.")


def preferred_suffix(formats: Collection[Format] = FORMATS.values()) -> str:
    chosen = negotiate(formats)
    if chosen is None:
        refuse_media_types(formats)
    return chosen[0].name


def see_other(path: str = "") -> Response:
    """303 from a thing's URI to the document about it. `path` is the request's own unless given."""
    location = f"{request.script_root}{quote(path or request.path)}.{preferred_suffix()}"
    response = Response(status=303, headers={"Location": location, "Vary": "Accept"})
    return allow_any_origin(response)


def allow_any_origin(response: Response) -> Response:
    response.access_control_allow_origin = "*"
    return response


def public(response: Response) -> Response:
    """For a document that is the same for everybody: CORS, gzip, an ETag, and 304 if it is unchanged."""
    # Weak, because the plain and the compressed bytes share it.
    response.add_etag(weak=True)
    response.cache_control.no_cache = True
    response.vary.update(["Accept", "Accept-Encoding"])
    response.make_conditional(request)
    return allow_any_origin(response)


def page_response(html: str) -> Response:
    return public(Response(html))


def page_number() -> int:
    text = request.args.get("page", "1")
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise UsageError("The argument 'page' is not a page number.", "Give a number from 1 up.")
    return int(text)


def rdf_response(ntriples: bytes, suffix: str) -> Response:
    return public(Response(convert(ntriples, suffix), mimetype=RDF_FORMATS[suffix].media_types[0]))
