"""What a source is given while it reads, and where it reports."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from lodgw import decoding
from lodgw.problems import Problem
from lodgw.progress import Progress
from lodgw.settings import Settings
from lodgw.settings.importing import Importing
from lodgw.sources.options import ImportOptions

if TYPE_CHECKING:
    from lodgw.sources.interface import InputFile

# A loss makes the import incomplete. A warning is worth a look. A note only says what was done.
Level = Literal["loss", "warning", "note"]

ENTRIES_KEPT_PER_RULE = 20
_NAMES_SHOWN = 5


class LogEntry(NamedTuple):
    level: Level
    rule: str
    message: str
    remedy: str = ""
    origin: str = ""
    line: int | None = None


class Log:
    """Counts every entry, and keeps the first few of each rule."""

    def __init__(self) -> None:
        self.entries: list[LogEntry] = []
        self.counts: Counter[str] = Counter()
        self.losses = 0

    def add(self, entry: LogEntry) -> None:
        if entry.level == "note" and entry in self.entries:
            return
        self.losses += entry.level == "loss"
        self.counts[entry.rule] += 1
        if self.counts[entry.rule] <= ENTRIES_KEPT_PER_RULE:
            self.entries.append(entry)


@dataclass
class Run:
    """One import. `rule` names a kind of event in a few words joined by hyphens, such as `ragged-row`."""

    options: ImportOptions
    settings: Settings
    # Emptied when the import ends, however it ends.
    scratch: Path
    # Survives a failed or killed import of the dataset, so that a source can resume.
    resume_folder: Path
    # Whether the user has a shell on this machine, and so may name any file or private address.
    local: bool = True
    # Whether a user without one may read the folders, databases and catalogues that the settings name.
    approved: bool = False
    # Files that the caller has put in place for this user, such as uploads.
    granted: tuple[Path, ...] = ()
    progress: Progress = field(default_factory=Progress)
    log: Log = field(default_factory=Log)
    # What the source being read left here in the dataset's last import. Change it in place, with JSON
    # values; it is stored only when the import becomes current.
    checkpoint: dict[str, Any] = field(default_factory=dict)
    # A source sets this if it yields only changes: the dataset's other items then stay.
    incremental: bool = False
    # The header of every table read, as typed, in order.
    columns: dict[str, None] = field(default_factory=dict)

    # The rest is the importer's own. Guesses that are kept for later imports, by root element:
    item_paths: dict[str, str] = field(default_factory=dict)
    definitions: dict[str, dict[str, str]] = field(default_factory=dict)
    used_item_paths: dict[str, None] = field(default_factory=dict)
    # Keeps a file as the original; the text is its location if it is read beside the source.
    keep: Callable[["InputFile", str], None] = field(default=lambda file, beside: None)
    kept_beside: dict[str, "InputFile"] = field(default_factory=dict)
    is_all_in_files: bool = True
    files: int = 0
    unpacked_files: int = 0
    unpacked_bytes: int = 0
    losses_in_files: int = 0
    passed_over: int = 0
    passed_over_names: list[str] = field(default_factory=list)

    @property
    def max_item_bytes(self) -> int:
        return self.settings[Importing].max_item_megabytes << 20

    @contextmanager
    def open_text(self, file: "InputFile") -> Iterator[decoding.Text]:
        """The file's text, in whatever encoding it came. Guesses and repairs go to the log."""
        with (
            file.open() as stream,
            decoding.open_text(stream, file.origin, self.options.encoding, file.charset) as text,
        ):
            yield text
            self.report(text.problems, file.origin)

    def download(self, url: str, headers: Mapping[str, str] | None = None) -> "InputFile":
        """With the limits, the retries and the guard of private addresses that hold for this user."""
        from lodgw.sources.url import download

        return download(url, headers, self)

    def pass_over(self, name: str) -> None:
        self.passed_over += 1
        if self.passed_over <= _NAMES_SHOWN:
            self.passed_over_names.append(name.rpartition("/")[2])

    def report_passed_over(self) -> None:
        if self.passed_over:
            more = self.passed_over - len(self.passed_over_names)
            listed = ", ".join(self.passed_over_names) + (f" and {more:,} more" if more else "")
            self.note("passed-over", f"Passed over as not being data: {listed}.")

    def lose(
        self, rule: str, message: str, remedy: str = "", origin: str = "", line: int | None = None
    ) -> None:
        """Something could not be read. The rest goes on, and the import leads to no deletions."""
        self.log.add(LogEntry("loss", rule, message, remedy, origin, line))

    def warn(
        self, rule: str, message: str, remedy: str = "", origin: str = "", line: int | None = None
    ) -> None:
        self.log.add(LogEntry("warning", rule, message, remedy, origin, line))

    def note(
        self, rule: str, message: str, remedy: str = "", origin: str = "", line: int | None = None
    ) -> None:
        self.log.add(LogEntry("note", rule, message, remedy, origin, line))

    def report(self, problems: Iterable[Problem], origin: str) -> None:
        """Log findings on a file. An error among them is a loss."""
        for problem in problems:
            message = f"{problem.message.rstrip('.')}: {problem.value}." if problem.value else problem.message
            level: Level = "loss" if problem.severity == "error" else "warning"
            self.log.add(LogEntry(level, problem.rule, message, problem.remedy, origin, problem.line))
