"""From what an author types as a source, a column or an XPath, to the XPath that selects it."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lodgw import namespaces
from lodgw.columns import HEADER_ATTRIBUTE, clean_header, column_xpath, element_name
from lodgw.mapping import xpath
from lodgw.mapping.confinement import refused_function
from lodgw.mapping.mistakes import Mistake, mistake, nearest

KNOWN_PREFIXES = {
    **namespaces.PREFIXES,
    "carare": "http://www.carare.eu/carareSchema",
    "ese": namespaces.ESE,
    "europeana": namespaces.ESE,
    "gml": "http://www.opengis.net/gml",
    "lido": namespaces.LIDO,
    "marc": "http://www.loc.gov/MARC21/slim",
    "mods": "http://www.loc.gov/mods/v3",
    "oai_dc": namespaces.OAI_DC,
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": namespaces.XSI,
}
_BUILT_IN_PREFIXES = ("xml", "xs", "map", "*")
_HEADER_WITH_UNIT = re.compile(r"[\w .]+ [(\[][\w .%]+[)\]]")
# A name this like one in the items is taken for a typing error, not for an element that they happen to lack.
_TYPO_LIKENESS = 0.8


@dataclass(frozen=True)
class SourceShape:
    """What a dataset's items are made of. A mapping compiles without it, but its names go unchecked."""

    # For a table, its headers as typed.
    columns: tuple[str, ...] = ()
    # From the item, by local names: 'maker/name', 'maker/@role'.
    paths: frozenset[str] = frozenset()
    prefixes: Mapping[str, str] = field(default_factory=dict)
    # False if the paths are those of a sample.
    complete: bool = True


class Place(NamedTuple):
    """The element that sources start from: its XSLT variable, and its path from the item if that is known."""

    variable: str = "$item"
    path: tuple[str, ...] | None = ()


class Selection(NamedTuple):
    code: str
    path: tuple[str, ...] | None
    is_column: bool = False


class Sources:
    """Resolves the sources of one mapping, and remembers which were used."""

    def __init__(self, shape: SourceShape, declared: Mapping[str, str], taken: Mapping[str, str]) -> None:
        """`taken` are the prefixes that the stylesheet has for its own use."""
        self.shape = shape
        self._taken = taken
        self._known_prefixes = {**KNOWN_PREFIXES, **taken, **shape.prefixes, **declared}
        self.prefixes: dict[str, str] = {}
        self.used_paths: set[str] = set()
        # Names in XPaths whose place in the item cannot be told.
        self.used_names: set[str] = set()
        # Each XPath that is more than a plain path, as typed and as compiled.
        self.computed: list[tuple[str, str]] = []
        self.warnings: list[Mistake] = []

    def select(self, text: str, place: Place, variables: Mapping[str, str], kind: str = "from") -> Selection:
        header = clean_header(text)
        if not header:
            raise mistake(text, "The source is empty.", "Name a column or a path, or remove the line.")
        if kind == "column" or (kind == "from" and self._is_column(header, place)):
            return self._column(text, place)
        if kind == "from" and header.startswith(("http://", "https://")):
            key = "template" if "{" in text else "value"
            raise mistake(text, f"'{text}' is no column or path.", f'Write {{{key}: "{text}"}}.')
        if len(text) > xpath.LONGEST:
            raise mistake(text, f"The XPath is over {xpath.LONGEST:,} characters long.", "Use a table.")
        try:
            found = xpath.tokens(unicodedata.normalize("NFC", text.strip()))
        except xpath.NotXPathError as error:
            if kind == "from" and (self.shape.columns or not (self.shape.paths or set("[@$") & set(text))):
                return self._column(text, place)
            remedy = "Correct it. For a constant, write {value: …}."
            raise mistake(text, f"'{text}' is not a valid XPath: {error}.", remedy) from None
        return self._xpath(text, found, place, variables)

    def _is_column(self, header: str, place: Place) -> bool:
        if not (self.shape.columns or self.shape.paths):
            return bool(_HEADER_WITH_UNIT.fullmatch(header))
        # A JSON key or a joined table's header that could not be an element's name.
        renamed = "/".join((*(place.path or ()), element_name(header), f"@{HEADER_ATTRIBUTE}"))
        is_renamed = renamed in self.shape.paths and element_name(header) != header
        return header in self.shape.columns if place.path == () and self.shape.columns else is_renamed

    def _column(self, text: str, place: Place) -> Selection:
        header, columns = clean_header(text), self.shape.columns
        if columns and place.path == () and header not in columns:
            raise self._no_column(text)
        name = element_name(header)
        alone = sum(element_name(column) == name for column in columns) == 1
        path = None if place.path is None else (*place.path, name)
        self.used_paths.add("/".join(path or ()))
        return Selection(f"{place.variable}/{name if alone else column_xpath(header)}", path, True)

    def _no_column(self, text: str) -> Exception:
        remedy = _instead_of(text, self.shape.columns, "The columns are")
        return mistake(text, f"The table has no column '{text}'.", remedy)

    def _xpath(
        self, text: str, found: list[xpath.Token], place: Place, variables: Mapping[str, str]
    ) -> Selection:
        steps = xpath.steps(found)
        path = None if steps is None or place.path is None else (*place.path, *steps)
        names = [xpath.local_name(token.text) for token in found if token.kind == "name"]
        if path is not None:
            self._check(text, path)
            self.used_paths.add("/".join(path))
        elif self.shape.columns:
            self._check_names(text, found, names)
        if path is None or len(names) > len(steps or ()):
            self.used_names.update(names)
        bound = {token.text for token in found if token.kind == "variable"} if _binds(found) else set()
        code = "".join(self._rewritten(text, token, variables, bound) for token in found)
        if function := refused_function(code, {}):
            raise mistake(text, f"{function}() is not allowed in a mapping.", "Use a step of your own.")
        if steps is None or any(token.depth for token in found):
            self.computed.append((text, code))
        if code == ".":
            return Selection(place.variable, path)
        return Selection(f"{place.variable}/{code}" if steps else f"{place.variable} ! ({code})", path)

    def _rewritten(
        self, text: str, token: xpath.Token, variables: Mapping[str, str], bound: Collection[str]
    ) -> str:
        if token.kind == "variable":
            if token.text not in variables and token.text not in bound:
                raise mistake(text, f"{token.text} is not known here.", nearest(token.text, variables))
            return variables.get(token.text, token.text)
        if token.kind == "function" and token.text.startswith("lodgw:"):
            raise mistake(text, f"{token.text} is the compiler's own.", "Use 'functions'.")
        if token.kind == "other" or token.text.startswith("Q{"):
            return token.text
        prefix, _, local = token.text.rpartition(":")
        if prefix and prefix not in _BUILT_IN_PREFIXES:
            if prefix not in self._known_prefixes:
                remedy = nearest(prefix, self._known_prefixes, "Declare it under 'namespaces', or use one of")
                raise mistake(text, f"The prefix '{prefix}' is not declared.", remedy)
            uri = self._known_prefixes[prefix]
            own = prefix if self._taken.get(prefix, uri) == uri else f"source-{prefix}"
            self.prefixes[own] = uri
            return f"{own}:{local}"
        any_namespace = token.kind == "name" and not prefix and local != "*" and not self.shape.columns
        return f"*:{local}" if any_namespace else token.text

    def _check(self, text: str, path: tuple[str, ...]) -> None:
        joined, paths = "/".join(path), self.shape.paths
        if not path or joined in paths or not (paths or self.shape.columns):
            return
        if self.shape.columns and path[0] not in paths:
            if path[0] not in map(element_name, self.shape.columns):
                raise self._no_column(text)
            return
        cause = f"No item has '{joined}'."
        parent = joined.rpartition("/")[0]
        siblings = [each.rpartition("/")[2] for each in paths if each.rpartition("/")[0] == parent]
        like = difflib.get_close_matches(path[-1], siblings, 1, _TYPO_LIKENESS)
        # subject3 beside subject2, which the mapping also reads, is no typing error.
        if like and "/".join((*path[:-1], like[0])) not in self.used_paths:
            remedy = f"Did you mean '{like[0]}'? If not, put brackets around the path."
            raise mistake(text, cause, remedy)
        if self.shape.complete:
            remedy = _instead_of(joined, sorted(paths), "They have")
            self.warnings.append(Mistake(getattr(text, "line", None), cause, remedy))

    def _check_names(self, text: str, found: list[xpath.Token], names: list[str]) -> None:
        known = {step.lstrip("@") for path in self.shape.paths for step in path.split("/")}
        known.update(map(element_name, self.shape.columns), ("*", "row", "column"))
        only_a_number = not names and all(token.kind == "other" for token in found) and text[0].isdigit()
        if only_a_number or not known.issuperset(names):
            raise self._no_column(text)

    def is_used(self, path: str) -> bool:
        """Whether the mapping reads the text or attribute at this path."""
        parts = path.split("/")
        within = [] if parts[-1].startswith("@") else range(1, len(parts))
        return (
            path in self.used_paths
            or parts[-1].lstrip("@") in self.used_names
            or any("/".join(parts[:length]) in self.used_paths for length in within)
        )


def _instead_of(name: str, known: Collection[str], what: str) -> str:
    """Unless it is plainly a typing error, it may well be meant as a constant."""
    is_typo = difflib.get_close_matches(
        name.casefold(), [each.casefold() for each in known], 1, _TYPO_LIKENESS
    )
    return ("" if is_typo else "For a constant, write {value: …}. ") + nearest(name, known, what)


def _binds(found: list[xpath.Token]) -> bool:
    return any(
        token.text in ("for", "let", "some", "every", "function") and token.kind != "name" for token in found
    )
