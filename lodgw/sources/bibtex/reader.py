"""BibTeX entries as items: `<entry type="book" key="…">`, with an element for each field."""

import dataclasses
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from lxml import etree

from lodgw import decoding
from lodgw.columns import element_name
from lodgw.sources.bibtex.syntax import MAX_ENTRY_CHARACTERS, Damage, Entry, entries
from lodgw.sources.interface import InputFile, Item, Reader
from lodgw.sources.run import Log, Run

_FIRST_ENTRY = re.compile(r"(?:\s|%[^\r\n]*+)*+@[A-Za-z]+\s*[{(]")
_NAME_LISTS = ("author", "editor", "translator")
_VERBATIM = ("url", "doi", "file", "eprint", "pdf", "crossref")
_LATEX = re.compile(r"[\\{}~]|--|``|''")
_ADDRESS = re.compile(r"\\url\s*\{([^{}]*)\}|(https?://[^\s{}]+)")
_LINK = re.compile(r"\\href\s*\{([^{}]*)\}\s*\{([^{}]*)\}")
_LOGO = re.compile(r"\\((?:[A-Z][A-Za-z]*)?TeX|METAFONT)\b")
_PLACEHOLDER = "\ue000"
_AND_OR_BRACE = re.compile(r"[{}]|\s+and\s+", re.IGNORECASE)


class BibtexReader(Reader):
    suffixes = (".bib", ".bibtex")

    def recognises(self, file: InputFile, head: bytes) -> bool:
        return bool(_FIRST_ENTRY.match(decoding.preview(head)))

    def read(self, file: InputFile, run: Run) -> Iterator[Item]:
        # What a first look finds wrong is said when the file is read.
        parents = _cross_referenced(file, dataclasses.replace(run, log=Log()))
        for entry in _entries(file, run):
            if isinstance(entry, Damage):
                message = f"The entry {entry.reason}, and was left out."
                run.lose("damaged-entry", message, "Check its braces and quotes.", file.origin, entry.line)
                continue
            for word in entry.unknown_abbreviations:
                message = f"No @string defines '{word}', so it was kept as text."
                run.warn("unknown-abbreviation", message, "", file.origin, entry.line)
            element = _to_xml(entry, parents)
            yield Item(element, file.origin, entry.line, id=entry.key, label=element.findtext("title", ""))


def _entries(file: InputFile, run: Run) -> Iterator[Entry | Damage]:
    with run.open_text(file) as text:
        yield from entries(iter(lambda: text.readline(MAX_ENTRY_CHARACTERS), ""))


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
        # The converter fails in these ways at a macro that lacks its arguments. The markup then stays.
        with suppress(RecursionError, LookupError, ValueError, TypeError, AttributeError):
            latex = _converted(latex)
    return unicodedata.normalize("NFC", " ".join(decoding.clean(latex).split()))


def _converted(latex: str) -> str:
    addresses: list[str] = []

    def set_aside(address: re.Match[str]) -> str:
        addresses.append(_verbatim(address[1] or address[2]))
        return _PLACEHOLDER

    latex = _ADDRESS.sub(set_aside, _LINK.sub(r"\2 (\\url{\1})", _LOGO.sub(r"\1", latex)))
    # People write these signs bare, and mean them as text.
    signs = "%&#$" if latex.count("$") % 2 else "%&#"
    text: str = _converter().latex_to_text(re.sub(rf"(?<!\\)[{signs}]", r"\\\g<0>", latex))
    return re.sub(_PLACEHOLDER, lambda _: addresses.pop(0), text)
