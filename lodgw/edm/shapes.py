"""The EDM shapes, with the accepted rights statements written into them.

`python -m lodgw.edm.shapes` brings the file up to date after the rights vocabulary has changed.
"""

import re
from collections.abc import Iterable
from functools import cache

from lodgw.edm.lists import rights_statements
from lodgw.resources import SHAPES

FILE = SHAPES / "edm.ttl"
NAMESPACE = "urn:lodgw:shapes:edm:"

_RIGHTS_PATTERN = re.compile(r'(?<=^:AcceptedRights a sh:NodeShape ; sh:pattern ").*(?=" \.$)', re.MULTILINE)


@cache
def shapes_text() -> str:
    pattern = f"^{_pattern_of(rights_statements())}$"
    return _RIGHTS_PATTERN.sub(lambda _: pattern, FILE.read_text("utf-8"))


def _pattern_of(uris: Iterable[str]) -> str:
    """Matches exactly these URIs. An engine copies `sh:in` for every record, and the list has hundreds."""
    rests: dict[str, list[str]] = {}
    for uri in sorted(uris):
        segment, slash, rest = uri.partition("/")
        rests.setdefault(segment + slash, []).append(rest)
    heads_by_tail: dict[str, list[str]] = {}
    for head, each in rests.items():
        tail = _pattern_of(each) if any(each) else ""
        heads_by_tail.setdefault(tail, []).append(head.replace(".", "[.]"))
    return _any_of([_any_of(heads) + tail for tail, heads in heads_by_tail.items()])


def _any_of(patterns: list[str]) -> str:
    filled = [pattern for pattern in patterns if pattern]
    if len(patterns) == 1:
        return patterns[0]
    return f"({'|'.join(filled)})" + ("?" if len(filled) < len(patterns) else "")


if __name__ == "__main__":
    FILE.write_text(shapes_text(), "utf-8")
