"""Files on web and FTP servers."""

import re
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from lodgw.net.urls import without_secrets
from lodgw.sources.interface import InputFile, Source
from lodgw.sources.options import ImportOptions
from lodgw.sources.run import Run

_SCHEME = re.compile(r"(?:https?|ftps?)://", re.IGNORECASE)
# For a file whose name says nothing. Content that proves its format needs no entry.
_SUFFIXES = {"text/csv": ".csv", "text/tab-separated-values": ".tsv"}


class UrlSource(Source):
    def accepts(self, location: str, options: ImportOptions) -> bool:
        return bool(_SCHEME.match(location))

    def describe(self, location: str, options: ImportOptions) -> str:
        return without_secrets(location)

    def read(self, location: str, run: Run) -> Iterator[InputFile]:
        yield run.download(location)


def download(url: str, headers: Mapping[str, str] | None, run: Run) -> InputFile:
    from lodgw.net.client import Client

    run.progress.note(f"Downloading {without_secrets(url)}")
    path = Path(tempfile.mkdtemp(dir=run.scratch), "download")
    client = Client.for_settings(run.settings, local=run.local, progress=run.progress)
    got = client.download(url, path, headers=headers)
    name = got.file_name if Path(got.file_name).suffix else got.file_name + _SUFFIXES.get(got.media_type, "")
    return InputFile(name, path, media_type=got.media_type, charset=got.charset)
