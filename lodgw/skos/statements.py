"""Statements as plain tuples, on their way from a source into an index."""

import re
from collections.abc import Iterator
from typing import NamedTuple

# Stands for `{base}/vocab/{id}/` in the catalog and in indexes, which so outlast a change of the base URL.
MINTED = "http://minted.invalid/"
# Blank nodes get URIs here, since the public graph has none.
ANONYMOUS = MINTED + ".well-known/genid/"
# The `datatype` of an object that is a URI.
REFERENCE = "@"

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})
_ESCAPED = re.compile(r"\\(.)")
_UNESCAPES = {"n": "\n", "r": "\r"}
_NTRIPLE = re.compile(r'^<([^>]*)> <([^>]*)> (?:<([^>]*)>|"(.*)"(?:@(\S+)|\^\^<([^>]*)>)?) \.$', re.MULTILINE)
_MINTED_TERM = re.compile(r'"(?:[^"\\]|\\.)*"|<' + re.escape(MINTED))


class Statement(NamedTuple):
    subject: str
    predicate: str
    value: str
    language: str = ""
    datatype: str = ""

    def ntriple(self) -> str:
        subject, predicate, value, language, datatype = self
        if datatype == REFERENCE:
            return f"<{subject}> <{predicate}> <{value}> .\n"
        suffix = f"@{language}" if language else f"^^<{datatype}>" if datatype else ""
        return f'<{subject}> <{predicate}> "{value.translate(_ESCAPES)}"{suffix} .\n'


def statements_in(ntriples: str) -> Iterator[Statement]:
    """The exact inverse of `Statement.ntriple`. An RDF parser might refuse or respell what a load took."""
    for subject, predicate, uri, text, language, datatype in _NTRIPLE.findall(ntriples):
        value = uri or _ESCAPED.sub(lambda found: _UNESCAPES.get(found[1], found[1]), text)
        yield Statement(subject, predicate, value, language, REFERENCE if uri else datatype)


def link(subject: str, predicate: str, uri: str) -> Statement:
    return Statement(subject, predicate, uri, "", REFERENCE)


def mint_ntriples(ntriples: str, vocabulary_uri: str) -> str:
    if MINTED not in ntriples:
        return ntriples
    return _MINTED_TERM.sub(lambda term: term[0] if term[0][0] == '"' else f"<{vocabulary_uri}/", ntriples)
