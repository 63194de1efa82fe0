"""The Prefix Query Format of Z39.50 queries: `@and @attr 1=4 athens @attr 1=31 1950`."""

import re
from collections import deque

from lodgw.errors import UsageError
from lodgw.sources.catalogues import ber

_BIB_1 = "1.2.840.10003.3.1"
_OPERATORS = {"@and": 0, "@or": 1, "@not": 2}
_TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|\{[^}]*\}|\S+')
_MAX_TOKENS = 400


def _wrong(fault: str) -> UsageError:
    return UsageError(
        f"The query {fault}.", 'Write it in PQF, such as: @and @attr 1=4 "modern art" @attr 1=1003 read'
    )


def encode_query(query: str) -> bytes:
    """The type-1 query of a search request. Words without any operator are one term."""
    query = query.strip()
    tokens = deque(_TOKEN.findall(query) if query.startswith(("@", '"', "{")) else [f"{{{query}}}"])
    if len(tokens) > _MAX_TOKENS:
        raise _wrong(f"has over {_MAX_TOKENS} parts")
    attribute_set = _BIB_1
    if tokens[0] == "@attrset":
        tokens.popleft()
        attribute_set = _attribute_set(_next(tokens))
    structure = _structure(tokens, {})
    if tokens:
        raise _wrong(f"goes on after its end, at '{tokens[0]}'")
    named_set = ber.primitive(ber.OBJECT_IDENTIFIER, ber.object_identifier(attribute_set), ber.UNIVERSAL)
    return ber.constructed(1, named_set, structure)


def _next(tokens: deque[str]) -> str:
    if not tokens:
        raise _wrong("ends too early")
    return tokens.popleft()


def _attribute_set(name: str) -> str:
    if name.lower().replace("-", "") == "bib1":
        return _BIB_1
    if not re.fullmatch(r"[0-9]+(?:\.[0-9]+)+", name):
        raise _wrong(f"names the attribute set '{name}', which is neither Bib-1 nor an OID")
    return name


def _structure(tokens: deque[str], attributes: dict[int, bytes]) -> bytes:
    token = _next(tokens)
    if token == "@attr":
        kind, attribute = _attribute(tokens)
        return _structure(tokens, attributes | {kind: attribute})
    if token in _OPERATORS:
        operands = _structure(tokens, attributes), _structure(tokens, attributes)
        return ber.constructed(1, *operands, ber.constructed(46, ber.primitive(_OPERATORS[token], b"")))
    if token.startswith("@"):
        raise _wrong(f"uses {token}, and only @attr, @attrset, @and, @or and @not are known")
    if len(token) > 1 and token[0] + token[-1] in ('""', "{}"):
        token = re.sub(r"\\(.)", r"\1", token[1:-1])
    term = ber.constructed(44, *attributes.values()), ber.primitive(45, token)
    return ber.constructed(0, ber.constructed(102, *term))


def _attribute(tokens: deque[str]) -> tuple[int, bytes]:
    token, own_set = _next(tokens), b""
    if "=" not in token:
        own_set = ber.primitive(1, ber.object_identifier(_attribute_set(token)))
        token = _next(tokens)
    kind, _, value = token.partition("=")
    if not kind.isdecimal() or not value:
        raise _wrong(f"has the attribute '{token}', which is not TYPE=VALUE")
    if value.isdecimal():
        encoded = ber.primitive(121, int(value))
    else:
        encoded = ber.constructed(224, ber.constructed(1, ber.primitive(1, value)))
    return int(kind), ber.sequence(own_set, ber.primitive(120, int(kind)), encoded)
