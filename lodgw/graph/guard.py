"""Keeps queries from calling other hosts, and explains why a query is refused.

The engine cannot switch SERVICE off, and a second parser would disagree with it somewhere. So the engine
itself judges a twin of the query, in which the word is misspelt wherever it occurs. In a name, a string or a
comment that makes no difference to the grammar; as a keyword it is a syntax error. The twin cannot call out.

Updates need no guard: the engine's query parser does not know them, and the store is opened read-only.
"""

import re
from contextlib import suppress

from pyoxigraph import Store

from lodgw.errors import InputError
from lodgw.namespaces import PREFIXES

_EXCERPT_LENGTH = 40
# What others call our namespaces, in lower case.
_ALIASES = {name.lower(): name for name in PREFIXES} | {
    **dict.fromkeys(("dct", "dcterm", "terms"), "dcterms"),
    **dict.fromkeys(("dce", "dc11"), "dc"),
    **dict.fromkeys(("geo", "wgs", "wgs84"), "wgs84_pos"),
    "sdo": "schema",
    "xs": "xsd",
}
_GAP = r"(?:\s|#[^\r\n]*+)*+"
_UPDATE = re.compile(
    rf"(?:{_GAP}(?:BASE|PREFIX{_GAP}[^\s:]*+:){_GAP}<[^>]*+>)*+{_GAP}"
    r"(?:INSERT|DELETE|LOAD|CLEAR|CREATE|DROP|COPY|MOVE|ADD|WITH)",
    re.IGNORECASE,
)
_ESCAPE = re.compile(r"\\(?:u00|U000000)([2-7][0-9A-Fa-f])")
_QUOTED = re.compile(r"""<[^<>\s]*>|"[^"]*"|'[^']*'|#.*""")
_USED_PREFIX = re.compile(r"(?<![\w:-])([\w-]+):")
_DECLARED_PREFIX = re.compile(r"PREFIX\s*([\w-]+):", re.IGNORECASE)
_POSITION = re.compile(r"error at (\d+):(\d+): ")


def _spelled(word: str) -> str:
    """A pattern for a word in either case, with any of its letters written as a code point."""
    return "".join(rf"(?:{c}|\\u0*(?:{ord(c):x}|{ord(c.upper()):x}))" for c in word)


def _word(letter: str) -> re.Pattern[str]:
    return re.compile(f"({_spelled('ser')})({_spelled(letter)})(?={_spelled('ice')})", re.IGNORECASE)


_SERVICE = _word("v")
# The keyword with its option, as what may stand in the same place.
_SERVICE_CLAUSE = re.compile(rf"service(?:{_GAP}silent)?", re.IGNORECASE)


def updates_refused() -> InputError:
    return InputError("Updates are not allowed: the graph is read-only.", "Change data by publishing it.")


def _service_refused() -> InputError:
    return InputError(
        "SERVICE is not allowed: queries here call no other host.",
        "Run the federated query elsewhere, with this endpoint as one of its services.",
    )


def refuse_service(query: str, base_iri: str) -> None:
    """This evaluates the twin on an empty store, so it belongs inside the query's limits."""
    if not _SERVICE.search(query):
        return
    # Misspelt as a word that the query already has, two prefixes could become one, and parse otherwise.
    letter = next((letter for letter in "qxzjkwyghlmnop" if not _word(letter).search(query)), None)
    if letter is None:
        raise _service_refused()
    twin = _SERVICE.sub(lambda m: m[1] + (letter.upper() if _unescaped(m[2]) == "V" else letter), query)
    if error := _syntax_error(twin, base_iri):
        # The query is refused either way; this only finds the better message.
        as_graph = _SERVICE_CLAUSE.sub("GRAPH", _unescaped(query))
        if not _SERVICE.search(as_graph) and not _syntax_error(as_graph, base_iri):
            raise _service_refused()
        raise explain_syntax_error(query, error)


def _syntax_error(query: str, base_iri: str) -> SyntaxError | None:
    try:
        # Any other failure comes after parsing, and the real query will meet it too.
        with suppress(RuntimeError, OSError, ValueError):
            Store().query(query, base_iri=base_iri, prefixes=PREFIXES)
    except SyntaxError as error:
        return error
    return None


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)


def explain_syntax_error(query: str, error: SyntaxError) -> InputError:
    if _UPDATE.match(_unescaped(query)):
        return updates_refused()
    message = str(error.msg)
    position = _POSITION.match(message)
    if position is None:
        return InputError(f"The query is not valid SPARQL: {message}.", "Correct it and try again.")
    number, column = int(position[1]), int(position[2])
    line = "".join(query.split("\n")[number - 1 : number])
    excerpt = line[max(0, column - _EXCERPT_LENGTH) : column + _EXCERPT_LENGTH].strip()
    near = f", near '{excerpt}'" if excerpt else ""
    return InputError(
        f"The query is not valid SPARQL at or before line {number}, column {column}{near}.",
        _remedy(query, message),
    )


def _remedy(query: str, message: str) -> str:
    bare = _QUOTED.sub(" ", query)
    declared = {*PREFIXES, "_", *_DECLARED_PREFIX.findall(bare)}
    if unknown := next((name for name in _USED_PREFIX.findall(bare) if name not in declared), None):
        if known := _ALIASES.get(unknown.lower()):
            return f"Write {known}: for {unknown}:, or begin with PREFIX {unknown}: <{PREFIXES[known]}>."
        return (
            f"Begin with PREFIX {unknown}: and its namespace in angle brackets. "
            f"These are declared already: {', '.join(PREFIXES)}."
        )
    if "variable that is unbound" in message or "SELECT *" in message:
        return "With GROUP BY or an aggregate, select only grouped variables and aggregates."
    return "Look there for a misspelt keyword, or a missing bracket, quote or full stop."
