"""The paths that users write to name the item element, and values inside an item.

They look like XPath but ignore namespace prefixes, so `titleInfo/title` finds `mods:titleInfo/mods:title`.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple, Protocol

from lxml import etree

from lodgw import columns
from lodgw.errors import UsageError

_NAME = r"(?![\d.-])[\w.\-\u00b7\u0300-\u1fff]+"
_PREFIX = rf"(?:{_NAME}:|\*:|\{{[^}}]*\}})?"
_STEP = re.compile(
    rf"(?P<slashes>/{{0,2}})(?P<at>@?){_PREFIX}(?P<name>{_NAME}|\*)"
    rf"""(?:\[(?:(?P<position>\d+)|@{_PREFIX}(?P<key>{_NAME})\s*=\s*(?P<value>'[^']*'|"[^"]*"))\])?"""
)


class Step(NamedTuple):
    name: str
    at_any_depth: bool
    is_attribute: bool
    position: int
    key: str
    value: str


def _steps(path: str) -> list[Step] | None:
    steps: list[Step] = []
    offset = 0
    while offset < len(path):
        found = _STEP.match(path, offset)
        if not found or (steps and (not found["slashes"] or steps[-1].is_attribute)):
            return None
        position, value = int(found["position"] or 0), (found["value"] or "")[1:-1]
        steps.append(
            Step(
                found["name"],
                found["slashes"] == "//",
                bool(found["at"]),
                position,
                found["key"] or "",
                value,
            )
        )
        offset = found.end()
    return steps or None


class Named(Protocol):
    @property
    def name(self) -> str: ...

    def get(self, name: str) -> str | None: ...


class ItemPath:
    """`/export/objects/object`, or any end of it such as `object`; a step may have one `[@name='value']`."""

    def __init__(self, text: str) -> None:
        text = text.strip().rstrip("/")
        steps = _steps(text if text.startswith("/") else f"//{text}")
        if not steps or any(step.is_attribute or step.position for step in steps):
            raise UsageError(
                f"'{text}' is not an item path.",
                "Write the elements that lead to an item, such as /export/object or //c[@level='file'].",
            )
        self._steps = steps

    def matches(self, ancestors: Sequence[Named], element: Named) -> bool:
        if not _fits(self._steps[-1], element):
            return False
        reached = {0}
        for each in (*ancestors, element):
            open_steps = [at for at in reached if at < len(self._steps)]
            reached = {at + 1 for at in open_steps if _fits(self._steps[at], each)}
            reached |= {at for at in open_steps if self._steps[at].at_any_depth}
        return len(self._steps) in reached


def _fits(step: Step, element: Named) -> bool:
    return step.name in (element.name, "*") and (not step.key or element.get(step.key) == step.value)


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def _attribute(element: etree._Element, name: str) -> str | None:
    found = element.get(name)
    if found is None:
        found = next((value for key, value in element.items() if local_name(key) == name), None)
    return found


def _text(element: etree._Element) -> str:
    return " ".join((" ".join(element.itertext()) if len(element) else element.text or "").split())


class ValuePath:
    """A column as typed in the header, a path from the item or from the top of the file, or XPath 1.0."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._header = columns.clean_header(text)
        self._column = columns.element_name(text)
        simple = text.strip().removesuffix("/text()").removeprefix("./")
        self._steps = _steps(simple)
        self._is_absolute = simple.startswith("/") and not simple.startswith("//")
        self._is_child = self._steps == [Step(text, False, False, 0, "", "")] and self._column == text
        self._in_any_namespace = "{*}" + text

    def value(self, item: etree._Element) -> str:
        """The first value that is not blank, with its white space collapsed."""
        if self._is_child:
            # The commonest path by far, which spares the general way below.
            for child in item.iterchildren(self._in_any_namespace):
                if child.get(columns.HEADER_ATTRIBUTE) is None and (found := _text(child)):
                    return found
            return ""
        if self._column != self._header:
            for cell in item.iterchildren(self._column):
                if cell.get(columns.HEADER_ATTRIBUTE) == self._header and (found := _text(cell)):
                    return found
        if self._steps is None:
            return _evaluate(self.text, item)
        found = "" if self._is_absolute else _first(item, self._steps, 0)
        if found or len(self._steps) == 1:
            return found
        # The path may lead through the item itself: /export/object/id.
        own = local_name(str(item.tag))
        below = (
            _first(item, self._steps, at + 1) for at, step in enumerate(self._steps[:-1]) if step.name == own
        )
        return next(filter(None, below), "")


def _first(element: etree._Element, steps: Sequence[Step], at: int) -> str:
    name, at_any_depth, is_attribute, wanted_position, key, value = steps[at]
    if is_attribute:
        holders = element.iter("*") if at_any_depth else (element,)
        return next(filter(None, (" ".join((_attribute(each, name) or "").split()) for each in holders)), "")
    children = element.iterdescendants("{*}" + name) if at_any_depth else element.iterchildren("{*}" + name)
    for position, child in enumerate(children, 1):
        if wanted_position not in (0, position) or (key and _attribute(child, key) != value):
            continue
        if at + 1 < len(steps):
            found = _first(child, steps, at + 1)
        else:
            found = _text(child) if key or child.get(columns.HEADER_ATTRIBUTE) is None else ""
        if found:
            return found
    return ""


@lru_cache(maxsize=64)
def _xpath(text: str, prefixes: tuple[tuple[str, str], ...]) -> etree.XPath | None:
    try:
        return etree.XPath(f"string({text})", namespaces=dict(prefixes), regexp=False)
    except (etree.XPathError, ValueError):
        return None


def _evaluate(text: str, item: etree._Element) -> str:
    scopes = (each.nsmap for each in item.iter("*")) if ":" in text else ()
    xpath = _xpath(text, tuple({p: uri for scope in scopes for p, uri in scope.items() if p}.items()))
    # Text that is no XPath may still be the header of a column that this row leaves empty.
    if xpath is not None and not re.fullmatch(r"[\d\s.+-]+", text):
        with suppress(etree.XPathError):
            return " ".join(str(xpath(item)).split())
    return ""
