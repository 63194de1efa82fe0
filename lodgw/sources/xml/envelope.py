"""The OAI-PMH envelope around records in a saved response."""

from collections.abc import Sequence

from lxml import etree

from lodgw.errors import InputError
from lodgw.sources.interface import NoItemsError
from lodgw.sources.run import Run
from lodgw.sources.xml.scanner import Tag

_WRAPPERS = {"lidoWrap", "collection", "modsCollection", "carareWrap", "metadata"}
_WITHOUT_RECORDS = {"Identify", "ListSets", "ListMetadataFormats", "ListIdentifiers"}


def is_payload(ancestors: Sequence[Tag], tag: Tag) -> bool:
    """Whether this is what a record's `metadata` holds, or one member if that is a list."""
    if tag.name in _WRAPPERS:
        return False
    around = [each.name for each in ancestors]
    if around[-1:] == ["record"]:
        # Some tools save records without the `metadata` element.
        return tag.name not in ("header", "about")
    while around and around[-1] in _WRAPPERS and around[-2:] != ["record", "metadata"]:
        around.pop()
    return around[-2:] == ["record", "metadata"] and "about" not in around


def read_header(header: etree._Element) -> tuple[str, bool]:
    """The identifier, and whether the record is deleted."""
    return (header.findtext("{*}identifier") or "").strip(), header.get("status") == "deleted"


def refuse_other_verbs(tag: Tag, origin: str) -> None:
    if tag.name in _WITHOUT_RECORDS:
        raise NoItemsError(
            f"{origin} is an OAI-PMH answer to {tag.name}, which holds no records.",
            "Import an answer to ListRecords or GetRecord, or harvest the repository with --oai.",
        )


def report_error(error: etree._Element, origin: str) -> InputError:
    code = error.get("code", "without a code")
    said = " ".join((error.text or "").split())
    kind = NoItemsError if code == "noRecordsMatch" else InputError
    return kind(
        f"{origin} holds no records, only the OAI-PMH error {code}" + (f" ({said})." if said else "."),
        "Save the response again, or harvest the repository with --oai.",
    )


def note_more_pages(token: etree._Element, origin: str, run: Run) -> None:
    if (token.text or "").strip() and not run.options.oai_prefix:
        run.note(
            "more-pages",
            "A saved OAI-PMH response says that more pages follow it.",
            "Import those too, or harvest the repository with --oai.",
        )
