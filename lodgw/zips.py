"""Reading zip files that may be damaged."""

import lzma
import zipfile
import zlib
from pathlib import Path
from typing import IO, Any

# All that opening or reading a damaged one raises. RuntimeError is for passwords and unknown methods.
ZIP_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError)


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
            return super().open(member, *arguments, **options)
        except ValueError as error:
            raise zipfile.BadZipFile("a member's header cannot be read") from error
