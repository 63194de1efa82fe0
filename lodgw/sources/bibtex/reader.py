"""BibTeX entries as items: `<entry type="book" key="…">`, with an element for each field."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

from lxml import etree

from lodgw import decoding
from lodgw.columns import element_name
from lodgw.sources.bibtex.syntax import MAX_ENTRY_CHARACTERS, Damage, Entry, entries
from lodgw.sources.interface import InputFile, Item, Reader
from lodgw.sources.run import Run

_FIRST_ENTRY = re.compile(r"(?:\s|%[^\r\n]*+)*+@[A-Za-z]+\s*[{(]")
_NAME_LISTS = ("author", "editor", "translator")
_VERBATIM = ("url", "doi", "file", "eprint", "pdf", "crossref")
_LATEX = re.compile(r"[\\{}~]|--|``|''")
_ADDRESS = re.compile(r"\\url\s*\{([^{}]*)\}|(?<!href\{)(https?://[^\s{}]+)")
_AND_OR_BRACE = re.compile(r"[{}]|\s+and\s+", re.IGNORECASE)


class BibtexReader(Reader):
    suffixes = (".bib", ".bibtex")

    def recognises(self, file: InputFile, head: bytes) -> bool:
        return bool(_FIRST_ENTRY.match(decoding.preview(head)))

    def read(self, file: InputFile, run: Run) -> Iterator[Item]:
        parents = _cross_referenced(file, run)
        for entry in _entries(file, run, report=True):
            if isinstance(entry, Damage):
                message = f"The entry {entry.reason}, and was left out."
                run.lose("damaged-entry", message, "Check its braces and quotes.", file.origin, entry.line)
                continue
            for word in entry.unknown_abbreviations:
                message = f"No @string defines '{word}', so it was kept as text."
                run.warn("unknown-abbreviation", message, "", file.origin, entry.line)
            element = _to_xml(entry, parents)
            yield Item(element, file.origin, entry.line, id=entry.key, label=element.findtext("title", ""))


def _entries(file: InputFile, run: Run, *, report: bool = False) -> Iterator[Entry | Damage]:
    with (
        file.open() as stream,
        decoding.open_text(stream, file.origin, run.options.encoding, file.charset) as text,
    ):
        yield from entries(iter(lambda: text.readline(MAX_ENTRY_CHARACTERS), ""))
        if report:
            run.report(text.problems, file.origin)


def _parent_key(entry: Entry) -> str:
    return next((value.strip().lower() for name, value in entry.fields if name == "crossref"), "")


def _cross_referenced(file: InputFile, run: Run) -> dict[str, Entry]:
    """The entries that others inherit from. They usually come last."""
    wanted = {_parent_key(each) for each in _entries(file, run) if isinstance(each, Entry)} - {""}
    found = (each for each in _entries(file, run) if isinstance(each, Entry)) if wanted else ()
    return {entry.key.lower(): entry for entry in found if entry.key.lower() in wanted}


def _to_xml(entry: Entry, parents: dict[str, Entry]) -> etree._Element:
    fields = entry.fields
    if parent := parents.get(_parent_key(entry)):
        inherited = {"booktitle": dict(parent.fields).get("title", ""), **dict(parent.fields)}
        fields = fields + [pair for pair in inherited.items() if pair[0] not in dict(entry.fields)]
    element = etree.Element("entry", type=entry.kind, key=entry.key)
    for name, value in fields:
        for part in _names(value) if name in _NAME_LISTS else [value]:
            if text := _verbatim(part) if name in _VERBATIM else plain_text(part):
                etree.SubElement(element, element_name(name)).text = text
    return element


def _names(value: str) -> Iterator[str]:
    depth = start = 0
    for mark in _AND_OR_BRACE.finditer(value):
        depth += (mark[0] == "{") - (mark[0] == "}")
        if depth == 0 and len(mark[0]) > 1:
            yield value[start : mark.start()]
            start = mark.end()
    if value[start:].strip() != "others":
        yield value[start:]


def _verbatim(value: str) -> str:
    return re.sub(r"\\url\b|[{}]|\\(?=[_%&#~])", "", value).strip()


@cache
def _converter() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text

    return LatexNodes2Text()


@lru_cache(maxsize=4096)
def plain_text(latex: str) -> str:
    if _LATEX.search(latex):
        # People write these signs bare, and mean them as text.
        escaped = _ADDRESS.sub(lambda at: _verbatim(at[1] or at[2]).replace("~", "\ue000"), latex)
        escaped = re.sub(
            r"(?<!\\)[%&#]" if escaped.count("$") % 2 == 0 else r"(?<!\\)[%&#$]", r"\\\g<0>", escaped
        )
        try:
            latex = _converter().latex_to_text(escaped).replace("\ue000", "~")
        except (RecursionError, LookupError, ValueError, TypeError, AttributeError):
            # The converter fails in these ways at a macro that lacks its arguments. The markup then stays.
            latex = latex.strip()
    return unicodedata.normalize("NFC", " ".join(decoding.clean(latex).split()))
