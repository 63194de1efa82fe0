"""Searching and browsing."""

from typing import TYPE_CHECKING

import click

from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_table, say, say_rest
from lodgw.plain import plain

if TYPE_CHECKING:
    from lodgw.actions.vocabularies.terms import Concept, Found

_language_option = click.option(
    "--language", default="", metavar="TAGS", help="Languages to prefer, such as 'de,en'."
)
_within_option = click.option(
    "--within", multiple=True, metavar="URI", help="Only this scheme, branch or collection. Repeatable."
)


def context_of(found: "Found") -> str:
    return "; ".join(filter(None, [found.dates, *found.parents]))


@click.command()
@click.argument("vocabulary_id", metavar="ID")
@click.argument("text", nargs=-1, required=True)
@_language_option
@_within_option
@paging_options(20, 1000)
@click.option("--deprecated", is_flag=True, help="Find deprecated concepts too.")
@common_options
def search(
    vocabulary_id: str,
    text: tuple[str, ...],
    language: str,
    within: tuple[str, ...],
    limit: int,
    offset: int,
    deprecated: bool,
    as_json: bool,
) -> None:
    """Find concepts by label or notation, the best first. Case, accents and small slips do not matter."""
    from lodgw.actions.vocabularies.terms import search_terms
    from lodgw.skos.entry import parse_languages

    with operating() as context:
        results = search_terms(
            context,
            vocabulary_id,
            " ".join(text),
            languages=parse_languages(language),
            within=within,
            limit=limit,
            offset=offset,
            deprecated=deprecated,
        )
    if as_json:
        print_json({"results": results}, key=None)
    elif not results:
        say("Nothing was found.")
    else:
        rows = [
            (
                round(each.score),
                each.label + (" [deprecated]" if each.deprecated else ""),
                each.matched,
                context_of(each),
                each.uri,
            )
            for each in results
        ]
        print_table(("Score", "Label", "Found as", "Under", "URI"), rows)


@click.command()
@click.argument("vocabulary_id", metavar="ID")
@click.argument("concept", metavar="[URI]", default="")
@_language_option
@_within_option
@paging_options(1000, 1000)
@common_options
def browse(
    vocabulary_id: str,
    concept: str,
    language: str,
    within: tuple[str, ...],
    limit: int,
    offset: int,
    as_json: bool,
) -> None:
    """Show the top concepts, or one concept with what is above, below and beside it."""
    from lodgw.actions.vocabularies.terms import browse_terms, get_concept, term_groups
    from lodgw.skos.entry import parse_languages

    languages = parse_languages(language)
    with operating() as context:
        shown = get_concept(context, vocabulary_id, concept, languages) if concept else None
        below = browse_terms(
            context, vocabulary_id, concept, languages=languages, within=within, limit=limit, offset=offset
        )
        groups = [] if concept or within else term_groups(context, vocabulary_id, languages)
    if as_json:
        whole = shown and plain(shown.term, key=None) | plain(shown, key=None, term=None)
        print_json({"concept": whole, "terms": below.terms, "total": below.total, "groups": groups}, key=None)
        return
    if shown:
        _say_concept(shown)
    for term in below.terms:
        say(f"{'+' if term.has_children else '-'} {term.label}  {term.uri}")
    say_rest(len(below.terms), offset, below.total)
    for term in groups:
        say(f"{term.kind}: {term.label}  {term.uri}")


def _say_concept(concept: "Concept") -> None:
    term = concept.term
    say(f"{term.label}{' [deprecated]' if term.deprecated else ''}  {term.uri}")
    for path in filter(None, concept.paths):
        say("  under: " + " > ".join(each.label for each in path))
    for name, texts in concept.texts.items():
        say(f"  {name}: " + "; ".join(f"{text} ({tag})" if tag else text for text, tag in texts))
    for name, terms in concept.terms.items():
        if name not in ("narrower", "member"):
            for each in terms:
                say(f"  {name}: {each.label}  {each.uri}")
    for name, uris in concept.links.items():
        say(f"  {name}: {' '.join(uris)}")
