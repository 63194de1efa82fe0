"""A public query as a list of SPARQL 1.1 tokens, each written in one plain way.

The store never sees the text as it came. Comments are gone, names are whole IRIs, and strings are quoted
anew, so no parser can find anything in it that ours did not. Whatever the standard lacks is refused.
"""

import re
from collections.abc import Iterator

from pyoxigraph import NamedNode, RdfFormat, parse

from lodgw.errors import InputError
from lodgw.namespaces import PREFIXES, XSD

_KEYWORDS = frozenset(
    """A ABS AS ASC ASK AVG BASE BIND BNODE BOUND BY CEIL COALESCE CONCAT CONSTRUCT CONTAINS COUNT DATATYPE
    DAY DESC DESCRIBE DISTINCT ENCODE_FOR_URI EXISTS FALSE FILTER FLOOR FROM GRAPH GROUP GROUP_CONCAT HAVING
    HOURS IF IN IRI ISBLANK ISIRI ISLITERAL ISNUMERIC ISURI LANG LANGMATCHES LCASE LIMIT MAX MD5 MIN MINUS
    MINUTES MONTH NAMED NOT NOW OFFSET OPTIONAL ORDER PREFIX RAND REDUCED REGEX REPLACE ROUND SAMETERM SAMPLE
    SECONDS SELECT SEPARATOR SHA1 SHA256 SHA384 SHA512 STR STRAFTER STRBEFORE STRDT STRENDS STRLANG STRLEN
    STRSTARTS STRUUID SUBSTR SUM TIMEZONE TRUE TZ UCASE UNDEF UNION URI UUID VALUES WHERE YEAR""".split()  # noqa: SIM905
)
_CASTS = {
    f"<{XSD}{name}>"
    for name in ("boolean", "date", "dateTime", "decimal", "double", "float", "gYear", "integer", "string")
}
# Under these, stores offer procedures of their own, also in the place of a property.
_VENDORS = re.compile(
    r"(?:bif|sql|java|tag:stardog)[:.]|https?://(?:[\w-]+\.)*"
    r"(?:openlinksw\.com|jena\.apache\.org|jena\.hpl\.hp\.com|ontotext\.com|bigdata\.com|openrdf\.org)\b",
    re.IGNORECASE,
)
_LETTER = r"\w\u00b7\u0300-\u036f\u203f\u2040"
_LOCAL = rf"(?:[{_LETTER}:-]|%[0-9A-Fa-f]{{2}}|\\[_~.!$&'()*+,;=/?#@%-])"
_TOKEN = re.compile(
    rf"""(?P<gap>[ \t\r\n]+|\#[^\r\n]*)
    |(?P<string>\"\"\"(?:"{{0,2}}(?:[^"\\]|\\.))*+\"\"\"|'''(?:'{{0,2}}(?:[^'\\]|\\.))*+'''
        |"(?:[^"\\\r\n]|\\.)*+"|'(?:[^'\\\r\n]|\\.)*+')
    |(?P<iri><[^<>"{{}}|^`\x00-\x20]*>)
    |(?P<plain>[?$][{_LETTER}]+|@[A-Za-z]+(?:-[A-Za-z0-9]+)*|_:\w+(?:[.-]+\w+)*
        |[+-]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]+|[0-9]*\.[0-9]+|[0-9]+))
    |(?P<name>(?:[^\W\d_][{_LETTER}.-]*+)?:(?:\.*{_LOCAL})*+)
    |(?P<word>[A-Za-z][A-Za-z0-9_]*)
    |(?P<sign>\^\^|&&|\|\||[!<>]=|<(?!<)|[-+*/=!>|^?.,;(){{}}\[\]])""",
    re.VERBOSE | re.DOTALL,
)


def standard_tokens(query: str, base_iri: str) -> list[str]:
    """Without its prologue. The query has passed the embedded engine's parser."""
    prefixes, tokens = dict(PREFIXES), []
    found = _scan(query)
    for kind, text in found:
        if kind == "word" and text.upper() in ("BASE", "PREFIX"):
            name = next(found, ("", ""))[1][:-1] if text.upper() == "PREFIX" else None
            iri = _term(next(found, ("", ""))[1], base_iri)[1:-1]
            if name is None:
                base_iri = iri
            else:
                prefixes[name] = iri
        else:
            tokens.append(_written(kind, text, base_iri, prefixes))
    _refuse_calls(tokens)
    return tokens


def _scan(query: str) -> Iterator[tuple[str, str]]:
    position, previous = 0, " "
    while position < len(query):
        match = _TOKEN.match(query, position)
        if not match or not match.lastgroup:
            raise _not_standard(query[position : position + 20])
        kind, text = match.lastgroup, match[0]
        if kind == "iri" and "&&" in text and previous[0] in "?$)" and ":/" not in text:
            # As in ?a<1&&?b>2.
            kind, text = "sign", "<=" if text.startswith("<=") else "<"
        position += len(text)
        if kind != "gap":
            previous = text
            yield kind, text


def _written(kind: str, text: str, base_iri: str, prefixes: dict[str, str]) -> str:
    if kind == "word":
        if text.upper() not in _KEYWORDS:
            raise _not_standard(text)
        return text if text in ("a", "true", "false") else text.upper()
    if kind == "name":
        prefix, _, local = text.partition(":")
        if prefix not in prefixes:
            raise _not_standard(text)
        text = "<{}{}>".format(prefixes[prefix], local.replace("\\", ""))
    elif kind not in ("iri", "string"):
        return text
    term = _term(text, base_iri)
    if kind != "string" and _VENDORS.match(term, 1):
        raise _not_standard(term)
    return term


def _term(text: str, base_iri: str) -> str:
    """Turtle writes IRIs and strings as SPARQL does."""
    try:
        [quad] = parse(f"<a:s> <a:p> {text} .", RdfFormat.TURTLE, base_iri=base_iri)
    except (SyntaxError, ValueError):
        raise _not_standard(text) from None
    return str(quad.object)


def is_iri(token: str) -> bool:
    return len(token) > 2 and token[0] == "<"


def iri_of(token: str) -> NamedNode:
    return NamedNode(token[1:-1])


def _refuse_calls(tokens: list[str]) -> None:
    """An IRI before a bracket calls a function, except in a triple pattern, before a path or a list."""
    within = ["SELECT"]
    for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        if token in ("(", "{", "["):
            within.append(token)
        elif token in (")", "}", "]") and len(within) > 1:
            within.pop()
        elif token == "SELECT":
            within[-1] = token
        elif is_iri(token) and after == "(" and token not in _CASTS:
            in_pattern = before != "FILTER" and within[-1] in ("{", "[")
            if not in_pattern:
                raise _not_standard(f"{token}(…)")


def _not_standard(text: str) -> InputError:
    return InputError(
        f"The query uses {text[:200]}, which is not part of SPARQL 1.1.",
        "Use only the standard's keywords and functions, with a space after each keyword.",
    )
