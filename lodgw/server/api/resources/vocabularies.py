"""SKOS vocabularies: loading, searching and browsing."""

from datetime import datetime
from typing import Annotated, Literal

from flask import Response, send_file
from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.jobs.queue import Upload
from lodgw.actions.vocabularies import terms, vocabularies
from lodgw.server.api.operations import Accepted, Section
from lodgw.server.api.resources.common import TableOptions, start
from lodgw.server.api.shapes import Body, Message, Page, Paging, Remedy, Shape, about
from lodgw.server.downloads import ANY_FILE

section = Section("Vocabularies", "Every account can read them. Vocabulary managers load and remove them.")
_ONE = "/vocabularies/{vocabulary}"

Languages = Annotated[tuple[str, ...], Field(description="The languages for labels, the preferred first.")]
Within = Annotated[tuple[str, ...], Field(description="URIs of schemes, branches or collections to keep to.")]


class Vocabulary(Shape):
    id: str
    uri: str
    title: str
    description: str
    concepts: int
    deprecated: int
    collections: int
    schemes: int
    languages: list[str]
    shipped: bool = about("It comes with lodgw.")
    loaded_at: datetime | None


class Term(Shape):
    uri: str
    label: str
    language: str
    kind: str = about("`concept`, `agent`, `place`, `timespan`, `collection` or `scheme`.")
    notation: str
    deprecated: bool


class TermHit(Term):
    score: float
    matched: str = about("The label that was found, if it is not the one shown.")
    parents: list[str] = about("The labels of broader concepts.")
    dates: str
    description: str
    replaced_by: list[str]


class TermNode(Term):
    has_children: bool


class LanguageText(Shape):
    text: str
    language: str


class Concept(Term):
    texts: dict[str, list[LanguageText]] = about("Labels and notes, by SKOS property.")
    paths: list[list[Term]] = about("Each way down to it.")
    terms: dict[str, list[Term]] = about("By relation, such as `broader` and `narrower`.")
    links: dict[str, list[str]] = about("By relation, URIs outside this vocabulary.")


class VocabularyOptions(Body):
    """A reload keeps the earlier `title`, `kind` and `language` unless they are given."""

    title: str | None = None
    kind: Literal["concepts", "people", "places", "periods"] | None = None
    language: str | None = about("Of a spreadsheet's columns that name none.", None)
    sparql: bool = about("The source is a SPARQL endpoint.", False)
    graph: str = about("The one graph to read there.", "")
    table: TableOptions = Field(default_factory=TableOptions)


class NewVocabulary(Body):
    sources: list[str] = about("Web addresses, besides any uploads.", [])
    options: VocabularyOptions = Field(default_factory=VocabularyOptions)
    dry_run: bool = about("Report what would change, and store nothing.", False)


class VocabularyImpact(Shape):
    added: int
    changed: int
    deprecated: int
    removed: int


class VocabularyReport(Shape):
    id: str
    title: str
    status: str
    concepts: int
    languages: list[str]
    repairs: dict[str, int]
    impact: VocabularyImpact


class VocabularyExample(Shape):
    uri: str
    label: str
    value: str


class VocabularyFinding(Shape):
    rule: str
    severity: str
    message: Message
    remedy: Remedy
    count: int
    examples: list[VocabularyExample]


class VocabularyQuality(Shape):
    quality: list[VocabularyFinding]


def _shown(found: vocabularies.Vocabulary) -> Vocabulary:
    return Vocabulary.of(found, languages=list(found.languages))


@section.get("/vocabularies", "anybody")
def list_vocabularies(context: Context, paging: Paging, language: Languages = ()) -> Page[Vocabulary]:
    """List the vocabularies."""
    return paging.cut(
        Vocabulary, [_shown(each) for each in vocabularies.list_vocabularies(context, language)]
    )


@section.get(_ONE, "anybody")
def get_vocabulary(context: Context, vocabulary: str, language: Languages = ()) -> Vocabulary:
    """Get a vocabulary."""
    return _shown(vocabularies.get_vocabulary(context, vocabulary, language))


@section.put(_ONE, "vocabularies")
def load_vocabulary(context: Context, vocabulary: str, body: NewVocabulary, files: list[Upload]) -> Accepted:
    """Load a vocabulary, or replace it.

    It may be SKOS or a spreadsheet. The job's result is a `VocabularyReport`."""
    return start(context, "load-vocabulary", files, vocabulary=vocabulary, **body.given())


@section.delete(_ONE, "vocabularies")
def remove_vocabulary(
    context: Context,
    vocabulary: str,
    force: Annotated[bool, Field(description="Even if datasets use it.")] = False,
) -> Accepted:
    """Remove a vocabulary.

    The job's result is a `VocabularyReport`."""
    vocabularies.get_vocabulary(context, vocabulary)
    return start(context, "remove-vocabulary", vocabulary=vocabulary, force=force)


@section.post(f"{_ONE}/checks", "vocabularies")
def check_vocabulary(context: Context, vocabulary: str) -> Accepted:
    """Check a vocabulary against the rules of SKOS.

    The job's result is a `VocabularyQuality`."""
    return start(context, "check-vocabulary", vocabulary=vocabulary)


@section.get(f"{_ONE}/search", "anybody")
def search_terms(
    context: Context,
    vocabulary: str,
    paging: Paging,
    text: Annotated[str, Field(max_length=1000, description="A label or its beginning, misspelt or not.")],
    language: Languages = (),
    within: Within = (),
    deprecated: Annotated[bool, Field(description="Find deprecated concepts too.")] = False,
) -> Page[TermHit]:
    """Search a vocabulary, best first.

    It finds at most 1,000."""
    found = terms.search_terms(
        context,
        vocabulary,
        text,
        languages=language,
        within=within,
        deprecated=deprecated,
        limit=paging.one_more,
        offset=paging.offset,
    )
    return paging.page(TermHit, found)


@section.get(f"{_ONE}/terms", "anybody")
def browse_terms(
    context: Context,
    vocabulary: str,
    paging: Paging,
    parent: Annotated[str, Field(description="A URI. Without it, the top concepts are listed.")] = "",
    language: Languages = (),
    within: Within = (),
) -> Page[TermNode]:
    """List what lies right below a concept."""
    found = terms.browse_terms(context, vocabulary, parent, languages=language, within=within, **vars(paging))
    return paging.page(TermNode, found.terms, found.total)


@section.get(f"{_ONE}/concept", "anybody")
def get_concept(
    context: Context,
    vocabulary: str,
    uri: Annotated[str, Field(description="Its URI.")],
    language: Languages = (),
) -> Concept:
    """Get all about a concept."""
    found = terms.get_concept(context, vocabulary, uri, language)
    return Concept.of(found, **found.term._asdict())


@section.get(f"{_ONE}/file", "anybody", media=(ANY_FILE,))
def download_vocabulary(
    context: Context,
    vocabulary: str,
    format: Annotated[Literal["ttl", "rdf", "jsonld", "nt", "csv"], Field(description="Its syntax.")] = "ttl",
) -> Response:
    """Download a whole vocabulary."""
    file = vocabularies.download_file(context, vocabulary, format)
    return send_file(file, ANY_FILE, as_attachment=True, download_name=f"{vocabulary}.{format}")
