"""The public pages and documents of vocabularies."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from flask import Blueprint, Response, jsonify, redirect, render_template, request, send_file, url_for
from werkzeug.wrappers import Response as AnyResponse

from lodgw.actions.vocabularies import terms
from lodgw.actions.vocabularies.usage import concept_usage
from lodgw.actions.vocabularies.vocabularies import (
    Vocabulary,
    download_file,
    get_vocabulary,
    list_vocabularies,
)
from lodgw.graph.formats import RDF_FORMATS
from lodgw.plain import plain
from lodgw.server.negotiation import (
    HTML,
    SUFFIX,
    allow_any_origin,
    negotiate,
    page_number,
    page_response,
    public,
    rdf_response,
    see_other,
)
from lodgw.server.site import current_context, current_site
from lodgw.server.templating import MenuItem
from lodgw.skos.entry import language_rank, parse_languages
from lodgw.skos.index import Term

blueprint = Blueprint("vocabularies", __name__)
NAVIGATION = [MenuItem(40, "Vocabularies", "vocabularies.listing")]

_DOWNLOADS = {name: RDF_FORMATS[name] for name in ("ttl", "rdf", "jsonld", "nt")}
_VOCABULARY = "/vocab/<name:vocabulary_id>"
_CONCEPT = f"{_VOCABULARY}/<name:key>"
_RESULTS = 30
_LABELS = 240
_SIBLINGS = 600
_DEEPEST_OPENED = 40
_WORKS = 12


@dataclass
class Twig:
    """Siblings in the tree. `more` of them follow from `end` on, for the page to fetch when asked."""

    parent: str
    terms: list[Term]
    # By key, what lies below those that are open.
    opened: dict[str, "Twig"]
    end: int
    more: int


@blueprint.app_template_filter("language_name")
def language_name(tag: str) -> str:
    from lodgw.edm.lists import language_names

    code, _, region = tag.partition("-")
    name = language_names().get(code, code) if tag else "No language"
    return f"{name} ({region.upper()})" if region else name


def _language(vocabulary: Vocabulary) -> str:
    """The one asked for; else, of the vocabulary's own, the best for this browser or the most used."""
    offered = [tag for tag, counts in vocabulary.languages.items() if tag]
    wanted = parse_languages(request.args.get("lang") or " ".join(request.accept_languages.values()))
    sizes = {tag: vocabulary.languages[tag].get("prefLabel", 0) for tag in offered}
    if not request.args.get("lang"):
        # A language with a handful of labels would make an all but empty index.
        offered = [tag for tag in offered if sizes[tag] * 2 >= max(sizes.values())]
    return min(offered, key=lambda tag: language_rank(tag, wanted), default="")


def _tree(
    vocabulary_id: str, language: str, path: Sequence[Term] = (), parent: str = "", offset: int = 0
) -> Twig:
    """What is below `parent`, opened along `path`."""
    branch = terms.browse_terms(
        current_context(), vocabulary_id, parent, languages=[language], limit=_SIBLINGS, offset=offset
    )
    end = offset + len(branch.terms)
    twig = Twig(parent, branch.terms, {}, end, max(0, branch.total - end))
    if path:
        twig.opened[path[0].key] = _tree(vocabulary_id, language, path[1:], path[0].key)
        if path[0] not in twig.terms:
            twig.terms.insert(0, path[0])
    return twig


def _page(template: str, vocabulary: Vocabulary, language: str, **values: Any) -> Response:
    titled = get_vocabulary(current_context(), vocabulary.id, [language])
    response = page_response(
        render_template(f"vocab/{template}.html", vocabulary=titled, language=language, **values)
    )
    response.vary.add("Accept-Language")
    return response


@blueprint.get("/vocab", strict_slashes=False)
def listing() -> Response:
    context, text = current_context(), request.args.get("q", "").strip()
    vocabularies = list_vocabularies(context)
    found = [(each, terms.search_terms(context, each.id, text, limit=5)) for each in vocabularies if text]
    found = sorted((each for each in found if each[1]), key=lambda each: -each[1][0].score)
    return page_response(
        render_template("vocab/listing.html", vocabularies=vocabularies, text=text, found=found)
    )


@blueprint.get(_VOCABULARY, strict_slashes=False)
def vocabulary(vocabulary_id: str) -> AnyResponse:
    context = current_context()
    found = get_vocabulary(context, vocabulary_id)
    if uri := request.args.get("uri"):
        return _to_concept(vocabulary_id, uri)
    chosen = negotiate([HTML, *_DOWNLOADS.values()])
    if chosen and chosen[0] is not HTML:
        response = redirect(url_for(".download", vocabulary_id=vocabulary_id, suffix=chosen[0].name), 303)
        response.vary.add("Accept")
        response.access_control_allow_origin = "*"
        return response
    language, page = _language(found), max(1, page_number())
    if text := request.args.get("q", "").strip():
        return _results(found, language, text, page)
    letter = request.args.get("letter", "")
    alphabet = terms.terms_by_letter(
        context, vocabulary_id, language, letter, limit=_LABELS, offset=(page - 1) * _LABELS
    )
    groups = terms.term_groups(context, vocabulary_id, [language])
    return _page(
        "vocabulary",
        found,
        language,
        tree=_tree(vocabulary_id, language),
        alphabet=alphabet,
        letter=letter or next(iter(alphabet.letters), ""),
        page=page,
        last_page=math.ceil(alphabet.total / _LABELS),
        groups=groups,
        scheme=terms.get_concept(context, vocabulary_id, found.scheme, [language]) if found.scheme else None,
        downloads=_DOWNLOADS,
        service=f"{current_site().public_root(request.environ)}/reconcile/{vocabulary_id}",
    )


def _results(found: Vocabulary, language: str, text: str, page: int) -> Response:
    within = request.args.get("within", "")
    results = terms.search_terms(
        current_context(),
        found.id,
        text,
        languages=[language] if language else [],
        within=[within],
        limit=_RESULTS + 1,
        offset=(page - 1) * _RESULTS,
        deprecated=True,
    )
    return _page(
        "results",
        found,
        language,
        tree=_tree(found.id, language),
        text=text,
        within=terms.get_concept(current_context(), found.id, within, [language]).term if within else None,
        results=results[:_RESULTS],
        page=page,
        last_page=page + (len(results) > _RESULTS),
    )


def _to_concept(vocabulary_id: str, uri: str) -> Response:
    key = terms.get_concept(current_context(), vocabulary_id, uri).term.key
    return see_other(f"/vocab/{vocabulary_id}/{key}")


@blueprint.get(f"{_VOCABULARY}.<any({','.join(_DOWNLOADS)},csv):suffix>")
def download(vocabulary_id: str, suffix: str) -> Response:
    path = download_file(current_context(), vocabulary_id, suffix)
    media_type = _DOWNLOADS[suffix].media_types[0] if suffix in _DOWNLOADS else "text/csv"
    return allow_any_origin(send_file(path, media_type, True, f"{vocabulary_id}.{suffix}", etag=path.name))


@blueprint.get(f"{_VOCABULARY}/search.json")
def suggestions(vocabulary_id: str) -> Response:
    results = terms.search_terms(
        current_context(),
        vocabulary_id,
        request.args.get("q", ""),
        languages=parse_languages(request.args.get("lang", "")),
        within=request.args.getlist("within"),
        limit=max(1, request.args.get("limit", 10, type=int)),
    )
    return public(jsonify(results=plain(results)))


@blueprint.get(_CONCEPT)
def concept(vocabulary_id: str, key: str) -> Response:
    return _to_concept(vocabulary_id, key)


@blueprint.get(f"{_VOCABULARY}/<path:rest>")
def minted(vocabulary_id: str, rest: str) -> Response:
    """Relative URIs in a file are minted under the vocabulary, whatever their shape."""
    return _to_concept(vocabulary_id, f"{get_vocabulary(current_context(), vocabulary_id).uri}/{rest}")


@blueprint.get(f"{_CONCEPT}.{SUFFIX}")
def concept_document(vocabulary_id: str, key: str, suffix: str) -> Response:
    context = current_context()
    if suffix != "html":
        return rdf_response(terms.concept_ntriples(context, vocabulary_id, key), suffix)
    found = get_vocabulary(context, vocabulary_id)
    language, page = _language(found), max(1, page_number())
    shown = terms.get_concept(context, vocabulary_id, key, [language])
    usage = concept_usage(context, shown.term.uri, limit=_WORKS, offset=(page - 1) * _WORKS)
    in_tree = shown.term.kind not in ("scheme", "collection") and not shown.term.deprecated
    in_tree = in_tree and len(shown.paths[0]) <= _DEEPEST_OPENED
    linked = [uri for uris in shown.links.values() for uri in uris]
    return _page(
        "concept",
        found,
        language,
        concept=shown,
        tree=_tree(vocabulary_id, language, [*shown.paths[0], shown.term] if in_tree else []),
        elsewhere=terms.find_elsewhere(context, linked, [language]),
        usage=usage,
        page=page,
        last_page=math.ceil(usage.total / _WORKS),
    )


@blueprint.get(f"{_VOCABULARY}/tree/branch.html")
def branch(vocabulary_id: str) -> Response:
    """A piece of the tree, for opening it in place."""
    found = get_vocabulary(current_context(), vocabulary_id)
    language, offset = _language(found), max(0, request.args.get("offset", 0, type=int))
    tree = _tree(vocabulary_id, language, (), request.args.get("parent", ""), offset)
    return _page("branch", found, language, tree=tree)
