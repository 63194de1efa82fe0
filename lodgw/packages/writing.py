"""Writing a package. The same items give the same bytes."""

import dataclasses
import hashlib
import shutil
import zipfile
from collections.abc import Iterable
from tempfile import TemporaryFile
from typing import IO, NamedTuple

from lodgw.identity import slug
from lodgw.packages import index
from lodgw.packages.index import Header, Listed, ListedItem


class PackedItem(NamedTuple):
    id: str
    native_id: str
    native: bytes
    mapped: bytes | None
    xslt: str


def write_package(header: Header, items: Iterable[PackedItem], out: IO[bytes]) -> int:
    """Returns how many items it holds. A stylesheet is stored once, however many items name it."""
    stylesheets: dict[str, Listed] = {}
    count = 0
    with zipfile.ZipFile(out, "w") as archive, TemporaryFile() as entries:
        for count, item in enumerate(items, 1):
            if item.xslt and item.xslt not in stylesheets:
                stylesheets[item.xslt] = _add(archive, f"xslt/{len(stylesheets) + 1}.xsl", item.xslt.encode())
            # The number keeps apart ids that differ only in case, which some file systems would not.
            folder = f"items/{count}-{slug(item.id)}"
            native = _add(archive, f"{folder}/native.xml", item.native)
            mapped = _add(archive, f"{folder}/mapped.xml", item.mapped) if item.mapped else None
            listed = ListedItem(item.id, item.native_id, native, mapped, stylesheets.get(item.xslt))
            entries.write(index.entry(listed))
        member = _member(index.INDEX)
        member.file_size = entries.tell()
        entries.seek(0)
        with archive.open(member, "w") as written:
            written.write(index.opening(dataclasses.replace(header, items=count)))
            shutil.copyfileobj(entries, written)
            written.write(index.CLOSING)
    return count


def _member(path: str) -> zipfile.ZipInfo:
    member = zipfile.ZipInfo(path)
    member.external_attr, member.compress_type = 0o644 << 16, zipfile.ZIP_DEFLATED
    return member


def _add(archive: zipfile.ZipFile, path: str, content: bytes) -> Listed:
    archive.writestr(_member(path), content)
    return Listed(path, hashlib.sha256(content).hexdigest())
