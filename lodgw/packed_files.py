"""Telling and opening compressed files and archives that may be damaged. Limits are for the caller to set."""

import bz2
import gzip
import lzma
import tarfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, Any

from lodgw.errors import InputError
from lodgw.zips import ZIP_DAMAGE

# As much of a file's start as tells its kind.
HEAD_BYTES = 262

_CHUNK = 1 << 20
_COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    **{b"BZh%d1AY&SY" % level: bz2.open for level in range(1, 10)},
    b"\xfd7zXZ\0": lzma.open,
}
_UNSUPPORTED = {b"7z\xbc\xaf\x27\x1c": "7z", b"Rar!\x1a\x07": "RAR", b"\x28\xb5\x2f\xfd": "Zstandard"}


def is_compressed(head: bytes) -> bool:
    return head.startswith(tuple(_COMPRESSIONS))


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_tar(head: bytes) -> bool:
    return head[257:HEAD_BYTES] == b"ustar"


def is_packed(head: bytes) -> bool:
    return is_compressed(head) or is_zip(head) or is_tar(head) or head.startswith(tuple(_UNSUPPORTED))


def refuse_unsupported(name: str, head: bytes) -> None:
    for signature, kind in _UNSUPPORTED.items():
        if head.startswith(signature):
            raise InputError(f"{name} is packed with {kind}.", "Unpack it, or pack it as zip.")


@contextmanager
def noticing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except NotImplementedError as error:
        raise InputError(f"{name} cannot be unpacked ({error}).", "Pack it as a plain zip.") from error
    except (*ZIP_DAMAGE, tarfile.TarError, OSError) as error:
        # gzip and bz2 report bad data as an OSError with no number. One with a number is the disk's.
        if getattr(error, "errno", None):
            raise
        raise InputError(
            f"{name} is damaged or cut short ({error}).", "Copy, download or pack it again."
        ) from error


def decompressed_chunks(packed: IO[bytes], head: bytes) -> Iterator[bytes]:
    opener = next(each for signature, each in _COMPRESSIONS.items() if head.startswith(signature))
    with opener(packed) as stream:
        yield from iter(lambda: stream.read(_CHUNK), b"")


def tar_members(stream: IO[bytes]) -> Iterator[tuple[tarfile.TarInfo, IO[bytes] | None]]:
    """Each with its content, if it is a file. Links are never followed."""
    with tarfile.open(fileobj=stream, mode="r:") as archive:
        while member := archive.next():
            # tarfile would remember every member.
            archive.members.clear()  # type: ignore[attr-defined]
            yield member, archive.extractfile(member) if member.isfile() else None
        # tarfile takes a damaged header for the end of the archive.
        stream.seek(archive.offset)
        if stream.read(tarfile.BLOCKSIZE) != bytes(tarfile.BLOCKSIZE):
            raise tarfile.ReadError("its end is missing")
