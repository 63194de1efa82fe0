"""Reading a source to its end, with no installation."""

from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree

from lodgw.settings import Settings
from lodgw.sources.options import ImportOptions
from lodgw.sources.reading import collect, from_sources
from lodgw.sources.run import Log, Run

QUICK_RETRIES = {"LODGW_NETWORK_BACKOFF_SECONDS": "0.001", "LODGW_NETWORK_RETRIES": "2"}


@dataclass
class Read:
    items: list
    log: Log

    @property
    def ids(self):
        return [item.local_id for item in self.items]

    @property
    def elements(self):
        return [etree.fromstring(item.xml) for item in self.items]

    def texts(self, path):
        """For each item, the texts at this ElementPath."""
        return [[each.text for each in element.iterfind(path)] for element in self.elements]

    def said(self, rule):
        return " ".join(entry.message for entry in self.log.entries if entry.rule == rule)


def read(location, *, local=True, approved=True, settings=None, **options):
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        chosen = Settings(scratch / "lodgw.toml", QUICK_RETRIES | (settings or {}))
        run = Run(ImportOptions.of(options), chosen, scratch, scratch, local=local, approved=approved)
        with collect(from_sources([str(location)], run), run) as collection:
            items = [item for batch in collection.batches() if isinstance(batch, list) for item in batch]
    return Read(items, run.log)
