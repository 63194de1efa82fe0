"""Just enough reading of XPath to find its names, and to know that it ends where it should."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

# Saxon compiles by recursion, and ends the whole process when its stack overflows.
LONGEST = 4_000

_NAME = r"[^\W\d][\w.\-\u00b7\u0300-\u036f\u0900-\u0eff]*"
_TOKEN = re.compile(
    rf"""\s+ | "(?:[^"]|"")*" | '(?:[^']|'')*' | \d+\.?\d*(?:[eE][+-]?\d+)? | \.\d+
    | \$?(?:Q\{{[^{{}}]*\}}|(?:{_NAME}|\*):(?=[^\W\d]|\*))?(?:{_NAME}|\*) | :: | // | \.\. | \(: | .""",
    re.X | re.S,
)
_WORD_OPERATORS = {
    *("and", "or", "div", "idiv", "mod", "eq", "ne", "lt", "le", "gt", "ge", "is", "to"),
    *("union", "intersect", "except", "in", "return", "satisfies", "then", "else"),
}
_TYPE_OPERATORS = frozenset(("instance", "cast", "castable", "treat"))
_PLAIN_PATH = re.compile(r"(?:\.|@?n)(?:\[\])*(?:/@?n(?:\[\])*)*")
_CLOSING = {"(": ")", "[": "]", "{": "}"}

Kind = Literal["name", "function", "variable", "other"]


class Token(NamedTuple):
    text: str
    kind: Kind
    # How many brackets stand open around it.
    depth: int


class NotXPathError(ValueError):
    """The text cannot be an XPath."""


def literal(text: str) -> str:
    """An XPath string that is exactly this text."""
    return "'" + text.replace("'", "''") + "'"


def tokens(xpath: str) -> list[Token]:
    """Names are those of elements and attributes. Brackets and quotes are known to be closed."""
    parts = _TOKEN.findall(xpath)
    expected: list[str] = []
    found = []
    for text, kind in _classified(parts):
        if text in ("'", '"', "`", "(:"):
            raise NotXPathError("comments are not allowed" if text == "(:" else "a quote is not closed")
        if kind == "other" and not (text.isascii() or text[0] in "'\""):
            raise NotXPathError(f"'{text}' cannot stand outside quotes")
        if text in _CLOSING.values() and (not expected or expected.pop() != text):
            raise NotXPathError(f"'{text}' closes nothing")
        found.append(Token(text, kind, len(expected)))
        if text in _CLOSING:
            expected.append(_CLOSING[text])
    if expected:
        raise NotXPathError(f"'{expected[-1]}' is missing")
    return found


def _classified(parts: list[str]) -> Iterator[tuple[str, Kind]]:
    after_operand = False
    type_words = 0
    previous = ""
    for position, text in enumerate(parts):
        kind: Kind = "other"
        if text.isspace():
            yield text, kind
            continue
        following = next((part for part in parts[position + 1 : position + 3] if not part.isspace()), "")
        is_name = text[0].isalpha() or text[0] in "_*"
        if type_words:
            type_words -= 1
            after_operand = True
        elif is_name and after_operand:
            if text not in _WORD_OPERATORS | _TYPE_OPERATORS and text != "*":
                raise NotXPathError(f"'{text}' cannot follow '{previous}'")
            type_words, after_operand = 2 * (text in _TYPE_OPERATORS), False
        elif is_name:
            keyword = following in ("::", "{") or following.startswith("$")
            if following in ("(", "#"):
                kind = "function"
            elif not keyword and previous != "?":
                kind = "name"
            after_operand = not keyword
        else:
            kind = "variable" if text[0] == "$" else kind
            # After the condition of an 'if' and after any other operand alike, an operator follows.
            after_operand = text[0] in "$'\".)]}" or text[0].isdigit()
        previous = text
        yield text, kind


def steps(found: list[Token]) -> list[str] | None:
    """The local names along a plain downward path, its predicates left out. None for any other XPath."""
    outer = [token for token in found if not token.depth]
    outline = "".join(
        "n" if token.kind == "name" and token.text[-1] != "*" else token.text[:2] for token in outer
    )
    if not _PLAIN_PATH.fullmatch(outline) or any(token.kind == "function" for token in outer):
        return None
    return [
        "@" * (position > 0 and outer[position - 1].text == "@") + local_name(token.text)
        for position, token in enumerate(outer)
        if token.kind == "name"
    ]


def local_name(name: str) -> str:
    return re.split("[:}]", name)[-1]
