"""OAI-PMH repositories as a source."""

from collections.abc import Iterator

from lodgw.errors import UsageError
from lodgw.sources.interface import InputFile, Source
from lodgw.sources.options import ImportOptions
from lodgw.sources.run import Run


class OaiSource(Source):
    def accepts(self, location: str, options: ImportOptions) -> bool:
        asked = options.oai_prefix or options.oai_set or options.oai_from or options.oai_until
        return bool(asked) and location.lower().startswith(("http://", "https://"))

    def describe(self, location: str, options: ImportOptions) -> str:
        from lodgw.net.urls import without_secrets
        from lodgw.sources.oai.repository import base_url

        chosen = f"{options.oai_prefix}, set {options.oai_set}" if options.oai_set else options.oai_prefix
        return f"{without_secrets(base_url(location))} (OAI-PMH, {chosen})"

    def read(self, location: str, run: Run) -> Iterator[InputFile]:
        from lodgw.sources.oai.harvest import Harvest

        if not run.options.oai_prefix:
            raise UsageError(
                "A harvest needs a metadata format.",
                "Name one with --oai. 'lodgw repository URL' lists them.",
            )
        return Harvest(location, run).files()
