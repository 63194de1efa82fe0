"""A source field with a sample of its values, and what those values look like."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile

from lodgw.mapping.suggest.names import meanings

# The share of a field's values that must be of a kind for the field to be of that kind.
MOST = 0.7

LINK = re.compile(r"(?i:https?://|www\.)\S|[a-z0-9-]+(\.[a-z0-9-]+)*\.[a-z]{2,6}/\S+$")
MEDIA_FILE = re.compile(r"\.(jpe?g|png|gif|tiff?|webp|jp2|pdf|mp[34]|wav|ogg|webm|glb)($|[?&#|;])", re.I)
NUMBER = re.compile(r"[-+]?[\d.,/ |;-]+$")
ISO_DATE = re.compile(r"-?\d{1,4}(-\d\d){0,2}(?![\d./])")
_FLAG = re.compile(r"(true|false|yes|no|ja|nein|nee|oui|non|[yn])$", re.I)
_NO_VALUE = re.compile(
    r"[-–?.]+|n/?a|null|none|nan|#n/a|\\n|not (specified|recorded|assigned)|\(not assigned\)|non renseigné"
    r"|keine angabe|k\. ?a\.|non specificato|sin datos|niet ingevuld",
    re.I,
)
# Beside other words these say nothing. As a whole name, they ask what the object is.
_OBJECT = ("object", "objekt", "objet", "oggetto", "objeto", "gegenstand", "voorwerp", "foremal", "predmet")
# Adlib's separator, and no price.
_DOLLAR = re.compile(r"[^\s$]\$[^\W\d]")
_BRACKETS = re.compile(r"\([^()]*\)|&#?\w+;")


@dataclass(eq=False)
class Column:
    # A table's header, or the steps of a path.
    steps: tuple[str, ...]
    # The words of each step.
    words: tuple[tuple[str, ...], ...]
    # By the number of each sampled item that has any.
    cells: dict[int, list[str]] = field(default_factory=dict)

    @property
    def source(self) -> str:
        return "/".join(self.steps)

    @cached_property
    def meanings(self) -> list[tuple[str, ...]]:
        if self.words == (("label",),):
            return [("name",)]
        if len(self.words) == 1 and " ".join(self.words[0]) in _OBJECT:
            return [("kind",)]
        *around, own = self.words
        return [*map(_wrapper_meanings, around), meanings(own)]

    def says(self, *wanted: str) -> bool:
        return any(meaning in step for step in self.meanings for meaning in wanted)

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(value for values in self.cells.values() for value in values)

    @cached_property
    def placeholders(self) -> list[str]:
        """Texts that stand for no value."""
        return sorted(value for value in self.counts if _NO_VALUE.fullmatch(value))

    @cached_property
    def values(self) -> Counter[str]:
        return Counter(
            {value: count for value, count in self.counts.items() if value not in self.placeholders}
        )

    def share(self, test: Callable[[str], object]) -> float:
        return sum(count for value, count in self.values.items() if test(value)) / (self.values.total() or 1)

    def mostly(self, test: Callable[[str], object]) -> bool:
        return self.share(test) >= MOST

    @property
    def variety(self) -> float:
        """1 if no value comes twice."""
        return len(self.values) / (self.values.total() or 1)

    @cached_property
    def is_link(self) -> bool:
        return self.mostly(LINK.match)

    @cached_property
    def is_text(self) -> bool:
        """Neither links, file names nor yes and no."""
        return bool(self.values) and not (
            self.is_link or self.mostly(_FLAG.match) or self.mostly(MEDIA_FILE.search)
        )

    @cached_property
    def is_words(self) -> bool:
        return self.is_text and not self.mostly(NUMBER.match)

    def separator(self, commas: bool = False) -> str:
        """What divides the values in one cell. A comma must prove it, since terms hold commas too."""
        for mark in ("||", "|", "\x1d", "\n", ";"):
            holding = [value for value in self.values if mark in value]
            if mark == "||" and any("|" in value.replace(mark, "") for value in self.values):
                continue
            if holding and (mark != ";" or all(mark in _BRACKETS.sub("", value) for value in holding)):
                return mark
        if any(map(_DOLLAR.search, self.values)):
            return "$"
        if commas and self.share(lambda value: " / " in value) >= 0.5:
            return " / "
        if not commas or any("," in part for value in self.values for part in _BRACKETS.findall(value)):
            return ""
        lists = [value.split(",") for value in self.values if "," in value]
        unspaced = sum(any(part[:1].isalpha() for part in parts[1:]) for parts in lists)
        long = sum(len(parts) > 2 for parts in lists)
        return "," if lists and max(unspaced, long) * 2 >= len(lists) else ""


def _wrapper_meanings(words: tuple[str, ...]) -> tuple[str, ...]:
    """Around other fields, 'data' is no date, and a label is one on a gallery's wall."""
    if words == ("data",):
        return ()
    return ("other",) if "".join(words).startswith("label") else meanings(words)


def shared_steps(paths: Sequence[tuple[str, ...]]) -> int:
    """How many steps all these paths start with."""
    return sum(1 for _ in takewhile(lambda steps: len(set(steps)) == 1, zip(*paths, strict=False)))
