"""What the parts of the compiler share while they work through one mapping."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from lodgw.mapping.document import Text
from lodgw.mapping.mistakes import MappingError, Mistake, mistake
from lodgw.mapping.saxon import xpath_fault
from lodgw.mapping.sources import Place, Selection, Sources
from lodgw.mapping.tables import Tables, VocabularyField
from lodgw.mapping.xpath import literal


class Values(NamedTuple):
    """An XPath for a list of values, which can stand before `!` and as an argument.

    A value is a string, or, if `rich`, may be a map with `text` and more. A blank value keeps its position
    until it is written, so that parallel lists stay paired.
    """

    code: str
    rich: bool = False
    # The same for every item.
    constant: bool = False
    # The text, if it is one known text.
    fixed: str | None = None

    @property
    def texts(self) -> str:
        return f"{self.code} ! lodgw:text(.)" if self.rich else self.code

    @property
    def filled(self) -> str:
        return self.code if self.fixed else f"lodgw:filled({self.code})"


def constant(text: str) -> Values:
    return Values(literal(text), constant=True, fixed=text)


@dataclass
class Compilation:
    sources: Sources
    tables: Tables
    date_order: str = ""
    mistakes: list[Mistake] = field(default_factory=list)
    vocabulary_fields: list[VocabularyField] = field(default_factory=list)
    has_patterns: bool = False
    _names: dict[str, int] = field(default_factory=lambda: {"item": 1, "item-id": 1})

    def variable(self, stem: str) -> str:
        """A variable that hides no other."""
        count = self._names[stem] = self._names.get(stem, 0) + 1
        return f"${stem}" if count == 1 else f"${stem}.{count}"

    @contextmanager
    def carrying_on(self) -> Iterator[None]:
        """Note a mistake and go on, so that the author hears of all at once."""
        try:
            yield
        except MappingError as error:
            self.mistakes += error.mistakes

    def check_pattern(self, pattern: Text, probe: str) -> None:
        self.has_patterns = True
        if fault := xpath_fault(probe):
            raise mistake(
                pattern,
                f"The pattern '{pattern}' cannot be used: {fault}",
                "Write an XPath regular expression, in single quotes if it holds a backslash.",
            )


@dataclass(frozen=True)
class Scope:
    compilation: Compilation
    place: Place = field(default_factory=Place)
    # By the names that the author uses.
    variables: Mapping[str, Values] = field(
        default_factory=lambda: {"$item": Values("$item"), "$item-id": Values("$item-id")}
    )
    # The field or element being mapped.
    name: str = ""
    # The XPath 'for' clauses that lead from the item to here.
    way: str = ""
    # A source that is missing gives a blank, because the position of the values after it counts.
    paired: bool = False

    def select(self, text: str, kind: str = "from") -> Selection:
        variables = {name: values.code for name, values in self.variables.items()}
        return self.compilation.sources.select(text, self.place, variables, kind)

    def within(self, text: str, stem: str = "each") -> tuple[Self, str]:
        """The scope inside each element of a source, and the XPath that selects them."""
        used = set(self.compilation.sources.used_paths)
        selection = self.select(text)
        # Walking over an element does not yet use what is in it.
        self.compilation.sources.used_paths = used
        variable = self.compilation.variable(stem)
        way = f"{self.way}for {variable} in {selection.code} return "
        return replace(self, place=Place(variable, selection.path), way=way), selection.code

    def having(self, name: str, values: Values, each_of: str) -> Self:
        way = f"{self.way}for {values.code} in {each_of} return "
        return replace(self, variables={**self.variables, name: values}, way=way)
