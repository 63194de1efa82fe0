"""Proving that a package is whole, and holds what its index says and nothing else. No XSLT runs here."""

import hashlib
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from lxml import etree

from lodgw import safexml
from lodgw.errors import InputError, LimitError
from lodgw.mapping.confinement import confined
from lodgw.namespaces import LIDO, RDF
from lodgw.packages.index import INDEX, Header, Listed, ListedItem, read_index
from lodgw.sources import strays
from lodgw.sources.allowance import Allowance
from lodgw.sources.interface import InputFile
from lodgw.sources.run import Run
from lodgw.zips import ZIP_DAMAGE, ZipReader

FAULTS_KEPT = 1000
# All the ways in which zipfile says that it cannot read an archive or one of its files.
DAMAGE = (*ZIP_DAMAGE, OSError, ValueError)

_AGAIN = "Get the package again from its maker."
_PUBLISHABLE = (f"{{{LIDO}}}lido", f"{{{RDF}}}RDF")


class Fault(NamedTuple):
    rule: str
    message: str
    remedy: str = _AGAIN
    file: str = ""
    item: str = ""


@dataclass
class Verdict:
    header: Header = field(default_factory=Header)
    items: int = 0
    # The first FAULTS_KEPT, and how many there are.
    faults: list[Fault] = field(default_factory=list)
    fault_count: int = 0
    # The stylesheet that every item names, if there is one.
    xslt: bytes = b""

    def add(self, fault: Fault) -> None:
        self.fault_count += 1
        if self.fault_count <= FAULTS_KEPT:
            self.faults.append(fault)


def verify(file: InputFile, run: Run) -> Verdict:
    verdict = Verdict()
    try:
        with file.open() as stream, ZipReader(stream) as archive:
            allowance = Allowance(file, run)
            allowance.count_files(len(archive.infolist()))
            allowance.spend(sum(member.file_size for member in archive.infolist()))
            _Verification(archive, run, verdict).go()
    except DAMAGE as error:
        verdict.add(Fault("damaged", f"It is no zip file, or it is damaged or cut short ({error})."))
    except LimitError as error:
        verdict.add(Fault("too-large", error.cause, error.remedy))
    except InputError as error:
        verdict.add(Fault("bad-index", error.cause, error.remedy, INDEX))
    return verdict


class _Verification:
    def __init__(self, archive: zipfile.ZipFile, run: Run, verdict: Verdict) -> None:
        self._archive, self._run, self._verdict = archive, run, verdict
        self._unlisted = Counter(
            name for name in archive.namelist() if not name.endswith("/") and not strays.is_system_file(name)
        )
        self._ids: set[str] = set()
        self._stylesheets: dict[Listed | None, bytes] = {}

    def go(self) -> None:
        verdict = self._verdict
        for name, copies in self._unlisted.items():
            if copies > 1:
                verdict.add(Fault("repeated-file", "The package holds this file twice.", file=name))
        if not self._unlisted.pop(INDEX, 0):
            if any(name.endswith(f"/{INDEX}") for name in self._unlisted):
                raise InputError(
                    f"Its {INDEX} is inside a folder.", "Pack what is in the folder, not the folder."
                )
            raise InputError(
                f"It has no {INDEX}, so it is no package.", "Read other archives with 'lodgw import'."
            )
        with self._archive.open(INDEX) as stream:
            for found in read_index(stream):
                if isinstance(found, Header):
                    verdict.header = found
                    self._run.progress.stage("Verifying the package", found.items)
                else:
                    self._check_item(found)
                    self._run.progress.advance()
        if verdict.items != verdict.header.items or not verdict.items:
            message = f"The index announces {verdict.header.items:,} items, and lists {verdict.items:,}."
            verdict.add(Fault("item-count", message, file=INDEX))
        for name in self._unlisted:
            verdict.add(Fault("unlisted-file", "The index does not list this file.", file=name))
        if len(self._stylesheets) == 1:
            (verdict.xslt,) = self._stylesheets.values()

    def _check_item(self, item: ListedItem) -> None:
        self._verdict.items += 1
        if item.id in self._ids:
            self._verdict.add(Fault("repeated-id", "An earlier item has this id.", item=item.id))
        self._ids.add(item.id)
        if item.mapped:
            self._root(item.native, item)
        final = item.mapped or item.native
        if (root := self._root(final, item)) and root not in _PUBLISHABLE:
            message = "The item has no record in LIDO or EDM."
            self._verdict.add(Fault("not-mapped", message, file=final.path, item=item.id))
        if item.xslt not in self._stylesheets:
            self._stylesheets[item.xslt] = self._stylesheet(item.xslt, item) if item.xslt else b""

    def _stylesheet(self, listed: Listed, item: ListedItem) -> bytes:
        content = self._content(listed, item)
        try:
            if content is not None:
                confined(content)
        except InputError as error:
            self._verdict.add(Fault("refused-xslt", error.cause, error.remedy, listed.path))
        return content or b""

    def _root(self, listed: Listed, item: ListedItem) -> str:
        """Empty if the record has a fault."""
        if (content := self._content(listed, item)) is None:
            return ""
        try:
            root = safexml.parse(content)
            if not root.getroottree().docinfo.doctype:
                return str(root.tag)
            message = "The record has a DOCTYPE."
        except etree.XMLSyntaxError as error:
            message = f"The record is not well-formed XML: {error.msg}."
        self._verdict.add(Fault("bad-xml", message, file=listed.path, item=item.id))
        return ""

    def _content(self, listed: Listed, item: ListedItem) -> bytes | None:
        def fail(rule: str, message: str, remedy: str = _AGAIN) -> None:
            self._verdict.add(Fault(rule, message, remedy, listed.path, item.id))

        if not self._unlisted.pop(listed.path, 0):
            fail("missing-file", "The package lacks this file, or the index lists it twice.")
            return None
        member, limit = self._archive.getinfo(listed.path), self._run.max_item_bytes
        if member.file_size > limit:
            fail("too-large", f"The file is over {limit >> 20} MB.", "Raise import.max_item_megabytes.")
            return None
        try:
            with self._archive.open(member) as stream:
                content = stream.read(member.file_size + 1)
        except DAMAGE as error:
            fail("damaged", f"The file cannot be unpacked ({error}).")
            return None
        if (actual := hashlib.sha256(content).hexdigest()) != listed.sha256.lower():
            fail("checksum", f"The file was changed: its SHA-256 is {actual}, not {listed.sha256[:64]}.")
            return None
        return content
