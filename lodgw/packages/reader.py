"""A package as a source of items."""

import re
from collections.abc import Iterator

from lodgw import safexml
from lodgw.errors import InputError
from lodgw.packages.index import INDEX, ListedItem, is_index, read_index
from lodgw.packages.verifying import DAMAGE, verify
from lodgw.sources.interface import InputFile, Item, Reader
from lodgw.sources.run import Run
from lodgw.zips import ZipReader

# An import option. With it, `lodgw package ingest` asks for the `mapped` or the `native` records.
RECORDS_OPTION = "package-records"

_NATIVE_RECORD = re.compile(r"(?:^|/)items/[0-9]+-[^/]+/native\.xml$")
_STARTS_WITH_ROOT = re.compile(rb"<[^?!\0]")


class PackageReader(Reader):
    def recognises(self, file: InputFile, head: bytes) -> bool:
        if not head.startswith(b"PK"):
            return False
        try:
            with file.open() as stream, ZipReader(stream) as archive:
                # Read as a plain archive, one with a damaged index would give other items under other ids.
                if any(map(_NATIVE_RECORD.search, archive.namelist())):
                    return True
                with archive.open(INDEX) as index:
                    return is_index(index)
        except (KeyError, *DAMAGE):
            return False

    def read(self, file: InputFile, run: Run) -> Iterator[Item]:
        verdict = verify(file, run)
        if verdict.faults:
            first = verdict.faults[0]
            where = "/".join(filter(None, (file.origin, first.file)))
            raise InputError(
                f"{where}: {first.message}", f"{first.remedy} 'lodgw package verify' lists every fault."
            )
        records = run.options.extra.get(RECORDS_OPTION)
        if not records:
            run.warn(
                "package-settings",
                "Only the package's records were read, not its settings, such as default rights and scope.",
                "Use 'lodgw package ingest' to take those too.",
            )
        run.progress.stage("Reading", verdict.items)
        with file.open() as stream, ZipReader(stream) as archive, archive.open(INDEX) as index:
            for item in read_index(index):
                if isinstance(item, ListedItem):
                    listed = item.native if records == "native" else item.mapped or item.native
                    with archive.open(listed.path) as member:
                        content = member.read(run.max_item_bytes)
                    yield Item(
                        safexml.parse(content),
                        f"{file.origin}/{listed.path}",
                        line=1,
                        id=item.native_id if records == "native" else item.id,
                        xml=content if _STARTS_WITH_ROOT.match(content) else b"",
                        has_settled_id=True,
                    )
