"""Reading zip files that may be damaged."""

import lzma
import zipfile
import zlib
from pathlib import Path
from typing import IO, Any, cast

# All that opening or reading a damaged one raises. RuntimeError is for passwords and unknown methods.
ZIP_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError)

# No more than a block or two of bzip2, each of which unpacks to at most 45 MB.
_BYTES_AT_ONCE = 64


class ZipReader(zipfile.ZipFile):
    """zipfile itself lets wrong offsets and names come out as errors of the system or of a codec."""

    def __init__(self, file: Path | IO[bytes]) -> None:
        try:
            super().__init__(file)
        except ValueError as error:
            raise zipfile.BadZipFile("its directory cannot be read") from error

    def open(self, name: str | zipfile.ZipInfo, *arguments: Any, **options: Any) -> IO[bytes]:
        member = name if isinstance(name, zipfile.ZipInfo) else self.getinfo(name)
        if not 0 <= member.header_offset <= self.start_dir:
            raise zipfile.BadZipFile("a member lies outside the file")
        try:
            stream: Any = super().open(member, *arguments, **options)
        except ValueError as error:
            raise zipfile.BadZipFile("a member's header cannot be read") from error
        if member.compress_type in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
            stream._decompressor = _Bounded(stream._decompressor, member.file_size)
        return cast(IO[bytes], stream)


class _Bounded:
    """zipfile stops at the declared size only when it inflates. Of bzip2, 4 KB could fill the memory."""

    def __init__(self, decompressor: Any, size: int) -> None:
        self._decompressor = decompressor
        self._left = size

    @property
    def eof(self) -> bool:
        return bool(self._decompressor.eof)

    def decompress(self, data: bytes) -> bytes:
        parts = []
        for start in range(0, len(data), _BYTES_AT_ONCE):
            if self.eof:
                break
            try:
                parts.append(self._decompressor.decompress(data[start : start + _BYTES_AT_ONCE]))
            except OSError as error:
                raise zipfile.BadZipFile(str(error)) from error
            self._left -= len(parts[-1])
            if self._left < 0:
                raise zipfile.BadZipFile("a member is larger than it says")
        return b"".join(parts)
