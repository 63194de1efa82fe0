"""What can be wrong with a mapping, and where."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lodgw.errors import InputError, did_you_mean

_MOST_LISTED = 40


class Mistake(NamedTuple):
    line: int | None
    cause: str
    remedy: str

    def __str__(self) -> str:
        return f"{f'Line {self.line}: ' if self.line else ''}{self.cause} {self.remedy}".strip()


class MappingError(InputError):
    """A mapping cannot be used. An editor shows each of `mistakes` beside its line."""

    def __init__(self, mistakes: Sequence[Mistake]) -> None:
        self.mistakes = tuple(sorted(dict.fromkeys(mistakes), key=lambda mistake: mistake.line or 0))
        if len(self.mistakes) == 1:
            line, cause, remedy = self.mistakes[0]
            super().__init__(f"{f'In the mapping, line {line}: ' if line else ''}{cause}", remedy)
        else:
            listed = "".join(f"\n  {mistake}" for mistake in self.mistakes)
            super().__init__(f"The mapping has {len(self.mistakes)} mistakes:{listed}", "Correct them.")

    def __reduce__(self) -> tuple[type["MappingError"], tuple[tuple[Mistake, ...]]]:
        return MappingError, (self.mistakes,)


def mistake(where: object, cause: str, remedy: str = "") -> MappingError:
    """`where` is a part of the mapping's tree, which knows its line."""
    return MappingError([Mistake(getattr(where, "line", None), cause, remedy)])


def nearest(name: str, known: Iterable[str], what: str = "Choose from") -> str:
    """The nearest name whatever its case, or else all of them."""
    names = list(known)
    by_folded = {each.casefold(): each for each in names}
    if guess := did_you_mean(name.casefold(), by_folded):
        return f"Did you mean '{by_folded[guess.removeprefix('Did you mean ')[1:-2]]}'?"
    more = ", …" if len(names) > _MOST_LISTED else "."
    return f"{what}: {', '.join(names[:_MOST_LISTED])}{more}" if names else ""
