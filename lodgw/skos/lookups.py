"""Filling in the concepts of a mapping's `vocabulary:` fields.

For a value that no person has decided, a mapping writes `lodgw-lookup:FIELD:VALUE`, both percent-encoded,
where the concept's URI belongs. So no pass over the data has to come first.
"""

import re
from functools import lru_cache
from pathlib import Path
from urllib.parse import unquote
from xml.sax.saxutils import escape

from lodgw.problems import Problem
from lodgw.skos.index import Index
from lodgw.skos.matching import UNMATCHED, Verdict, match
from lodgw.skos.plan import Lookup, Plan
from lodgw.skos.search import scope_of

PREFIX = "lodgw-lookup:"

_PLACEHOLDER = re.compile(rf"(?<=[>\"']){PREFIX}([\w.~%-]*):([\w.~%-]*)(?=[<\"'])")
_PEOPLE = re.compile("creator|contributor|actor|artist|author", re.IGNORECASE)
_TAG_NAME = re.compile(r"<([^\s/>]+)")


def match_value(index: Index, lookup: Lookup, value: str, language: str) -> Verdict:
    scope = scope_of(index, [lookup.within])
    field = lookup.field.rpartition("/")[2].lower()
    person = bool(_PEOPLE.search(field)) and not re.search("role|type", field)
    return match(index, value, language, scope, person=person)


@lru_cache(maxsize=50_000)
def _uri(plan: Plan, folder: Path, field: str, value: str) -> str | None:
    """Empty for no match, and None for a field that is not the plan's."""
    lookup = next((each for each in plan.lookups if each.field == unquote(field)), None)
    if lookup is None:
        return None
    entry = match_value(plan.indexes(folder)[lookup.vocabulary], lookup, unquote(value), plan.language).entry
    return escape(entry.uri, {"'": "&apos;"}) if entry else ""


def resolve_lookups(xml: str, plan: Plan, folder: Path) -> tuple[str, list[Problem]]:
    """Each placeholder becomes a URI. Without a match its element or attribute goes, and an element that
    is empty without the attribute gets the value as its text."""
    parts, problems, done = [], [], 0
    for found in _PLACEHOLDER.finditer(xml):
        uri = _uri(plan, folder, found[1], found[2])
        if uri is None or found.start() < done:
            continue
        start, end, replacement = *found.span(), uri
        if not uri:
            value = unquote(found[2])
            problems.append(UNMATCHED._replace(field=unquote(found[1]), value=value))
            start, end, replacement = _removal(xml, start, end, value)
        parts += [xml[done:start], replacement]
        done = end
    return "".join(parts) + xml[done:], problems


def _removal(xml: str, start: int, end: int, value: str) -> tuple[int, int, str]:
    tag = xml.rindex("<", 0, start)
    close = xml.index(">", end)
    if xml[start - 1] == ">":
        is_alone = xml[tag + 1] != "/" and xml[start - 2] != "/" and xml.startswith("</", end)
        return (tag, close + 1, "") if is_alone else (start, end, "")
    if xml[start - 2] != "=":
        return start, end, escape(value)
    attribute = max(xml.rfind(space, tag, start) for space in " \n\t")
    name = _TAG_NAME.match(xml, tag)
    if xml[close - 1] == "/" and name and PREFIX not in xml[end:close]:
        return attribute, close + 1, f"{xml[end + 1 : close - 1]}>{escape(value)}</{name[1]}>"
    return attribute, end + 1, ""
