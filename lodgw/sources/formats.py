"""From a file of any format, packed or not, to its items."""

from collections.abc import Iterator

from lodgw import decoding, packed_files
from lodgw.errors import InputError
from lodgw.sources import archives, registry, strays
from lodgw.sources.allowance import HostileArchiveError
from lodgw.sources.files import set_aside
from lodgw.sources.interface import Deletion, InputFile, Item, NoItemsError, Reader
from lodgw.sources.run import Run
from lodgw.sources.unread_formats import refuse_if_known

_LAST_RESORT = "csv"


class FileReading:
    """Reads the files of one import. A broken member is reported as a loss, and the rest go on."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._companions: list[InputFile] = []
        self._has_items = False

    def read(self, file: InputFile) -> Iterator[Item | Deletion]:
        return self._read(file, archives.Unpacker(file, self._run), 0)

    def finish(self) -> Iterator[Item | Deletion]:
        companions, self._companions = self._companions, []
        is_needed = not self._has_items and not self._run.log.losses
        for file in companions:
            is_prose = (
                file.origin.rpartition("/")[2].lower().startswith(("read", "licen", "copying", "notice"))
            )
            if is_needed and not is_prose:
                yield from self._read(file, archives.Unpacker(file, self._run), 0, is_last_chance=True)
            else:
                self._run.pass_over(file.origin)

    def _read(
        self, file: InputFile, unpacker: archives.Unpacker, depth: int, *, is_last_chance: bool = False
    ) -> Iterator[Item | Deletion]:
        try:
            head = file.head()
            reader = self._reader(file, head)
            if reader is None and packed_files.is_packed(head):
                for member in unpacker.members(file, head, depth):
                    yield from self._read(member, unpacker, depth + 1)
            elif not is_last_chance and self._can_wait(file, head):
                self._companions.append(set_aside(file, self._run))
            else:
                yield from self._items(file, reader)
        except HostileArchiveError:
            raise
        except InputError as error:
            if not file.is_member:
                raise
            if isinstance(error, NoItemsError):
                self._run.warn("no-items", error.cause, error.remedy)
            else:
                self._run.lose("broken-file", error.cause, error.remedy)

    def _can_wait(self, file: InputFile, head: bytes) -> bool:
        if not file.is_member or self._run.options.format or not strays.may_be_companion(file.origin):
            return False
        return not any(sign in head for sign in (b"lidoRecID", b"ProvidedCHO"))

    def _items(self, file: InputFile, reader: Reader | None) -> Iterator[Item | Deletion]:
        if reader is None and file.is_member:
            self._run.pass_over(file.origin)
            return
        if file.size == 0:
            raise InputError(f"{file.origin} is empty.", "Copy or export it again.")
        if reader is None:
            raise InputError(
                f"{file.origin} is in no format that lodgw reads.",
                f"Export it as XML or CSV, or name one with --format: {', '.join(registry.reader_names())}.",
            )
        self._run.files += 1
        for found in reader.read(file, self._run):
            self._has_items = True
            if isinstance(found, Item):
                found.is_member = file.is_member
            yield found

    def _reader(self, file: InputFile, head: bytes) -> Reader | None:
        named = registry.reader_named(self._run.options.format) if self._run.options.format else None
        is_packed = packed_files.is_packed(head)
        if named and not is_packed:
            return named
        if is_packed and not packed_files.is_zip(head):
            return None
        for reader in registry.readers():
            if reader.recognises(file, head):
                return reader
        if is_packed:
            return None
        suffix = file.suffix
        for reader in registry.readers():
            if suffix in reader.suffixes:
                return reader
        if not file.is_member:
            refuse_if_known(file, head)
        is_text = not head.startswith(b"%PDF") and "\0" not in decoding.preview(head[:2048])
        is_last_resort = is_text and (suffix == ".txt" or not file.is_member)
        return registry.reader_named(_LAST_RESORT) if is_last_resort else None
