"""What a source is given while it reads, and where it reports."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from lodgw.problems import Problem
from lodgw.progress import Progress
from lodgw.settings import Settings
from lodgw.sources.options import ImportOptions

# A loss makes the import incomplete. A warning is worth a look. A note only says what was done.
Level = Literal["loss", "warning", "note"]

ENTRIES_KEPT_PER_RULE = 20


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
    # Files that the caller has put in place for this user, such as uploads.
    granted: tuple[Path, ...] = ()
    progress: Progress = field(default_factory=Progress)
    log: Log = field(default_factory=Log)
    # What the source being read left here in the dataset's last import. Change it in place, with JSON
    # values; it is stored only when the import becomes current.
    checkpoint: dict[str, Any] = field(default_factory=dict)
    # A source sets this if it yields only changes: the dataset's other items then stay.
    incremental: bool = False
    # Options that were guessed and are kept for later imports, by name.
    guessed: dict[str, str] = field(default_factory=dict)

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
