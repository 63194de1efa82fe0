"""How much the archives and packages of an import may unpack to."""

from lodgw.errors import LimitError
from lodgw.settings.importing import Importing
from lodgw.sources.interface import InputFile
from lodgw.sources.run import Run

# Below this size nothing is a bomb, however well it was packed.
FREE_BYTES = 64 << 20


class HostileArchiveError(LimitError):
    """Refuses the whole import, not only one file of it."""


class Allowance:
    """Of one file with all that is inside it. Totals are those of the whole import."""

    def __init__(self, outermost: InputFile, run: Run) -> None:
        self._outermost = outermost
        self._run = run
        self._limits = run.settings[Importing]
        self._unpacked = 0

    def count_files(self, files: int = 1) -> None:
        self._run.unpacked_files += files
        if self._run.unpacked_files > (limit := self._limits.max_archive_files):
            raise self._refusal(f"brings the import to over {limit:,} files", "max_archive_files")

    def spend(self, size: int) -> None:
        self._unpacked += size
        self._run.unpacked_bytes += size
        self.check_ratio(self._unpacked, self._outermost.size)
        if self._run.unpacked_bytes > (limit := self._limits.max_unpacked_gigabytes) << 30:
            raise self._refusal(f"brings the import to over {limit} GB unpacked", "max_unpacked_gigabytes")

    def check_ratio(self, unpacked: int, packed: int) -> None:
        ratio = self._limits.max_unpack_ratio
        if unpacked > max(FREE_BYTES, packed * ratio):
            raise self._refusal(
                f"unpacks to over {ratio} times its size, as an archive bomb does", "max_unpack_ratio"
            )

    def _refusal(self, what: str, setting: str) -> HostileArchiveError:
        return HostileArchiveError(
            f"{self._outermost.origin} {what}.", f"If you trust it, raise the limit import.{setting}."
        )
