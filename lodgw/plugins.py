"""All that a plug-in for a file format or a kind of source needs. These names keep working in every release.

The objects that a plug-in is given have more members than the protocols here state. Those are private.
"""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from lodgw.errors import InputError
from lodgw.sources.interface import Deletion, InputFile, Item, Reader, Source

__all__ = ["Deletion", "InputError", "InputFile", "Item", "Options", "Reader", "Run", "Source", "Text"]


class Text(Protocol):
    """Decoded text, with line ends as written and without characters that XML forbids."""

    def read(self, size: int = -1) -> str: ...

    def readline(self, size: int = -1) -> str: ...

    def __iter__(self) -> Iterator[str]: ...


class Options(Protocol):
    """What the user said, now or at the dataset's last import of this source."""

    @property
    def extra(self) -> Mapping[str, str]:
        """The values of `--option NAME=VALUE`."""


class Run(Protocol):
    """One import. A `rule` names a kind of event in a few words joined by hyphens, such as `ragged-row`."""

    # JSON values that come back at the next import of the same source, if this one loses nothing.
    checkpoint: dict[str, Any]
    # Set by a source that yields only changes: the dataset's other items then stay.
    incremental: bool

    @property
    def options(self) -> Options: ...

    @property
    def local(self) -> bool:
        """Whether the user has a shell on this machine, and so may name its files and private addresses."""

    @property
    def scratch(self) -> Path:
        """A folder that is emptied when the import ends."""

    def open_text(self, file: InputFile) -> AbstractContextManager[Text]: ...

    def download(self, url: str, headers: Mapping[str, str] | None = None) -> InputFile: ...

    def lose(
        self, rule: str, message: str, remedy: str = "", origin: str = "", line: int | None = None
    ) -> None: ...

    def warn(
        self, rule: str, message: str, remedy: str = "", origin: str = "", line: int | None = None
    ) -> None: ...

    def note(
        self, rule: str, message: str, remedy: str = "", origin: str = "", line: int | None = None
    ) -> None: ...


if TYPE_CHECKING:
    from lodgw.sources import run

    # The type checker thus holds the importer to the protocols.
    _: type[Run] = run.Run
