"""Z39.50 and SRU catalogues as a source."""

import re
from collections.abc import Iterator
from contextlib import closing

from lxml import etree

from lodgw import safexml
from lodgw.errors import UsageError
from lodgw.net.urls import Address, without_secrets
from lodgw.settings.sources import Sources
from lodgw.sources import named
from lodgw.sources.catalogues.chunks import Catalogue, fetch_all
from lodgw.sources.interface import InputFile, Item, Source
from lodgw.sources.marc import iso2709
from lodgw.sources.marc.reader import MARCXML, marc_item
from lodgw.sources.options import ImportOptions
from lodgw.sources.run import Run

_Z3950 = re.compile(r"z39\.?50[rs]?://", re.IGNORECASE)
_SRU = re.compile(r"sru\+(?=https?://)", re.IGNORECASE)


class CatalogueSource(Source):
    def accepts(self, location: str, options: ImportOptions) -> bool:
        return location.startswith("catalogue:") or bool(_Z3950.match(location) or _SRU.match(location))

    def describe(self, location: str, options: ImportOptions) -> str:
        return without_secrets(location)

    def read(self, location: str, run: Run) -> Iterator[InputFile | Item]:
        from lodgw.net.client import Client
        from lodgw.sources.catalogues.sru import SruCatalogue
        from lodgw.sources.catalogues.z3950 import Z3950Catalogue

        options, shown = run.options, self.describe(location, run.options)
        url = named.resolve(location, "catalogue", run.settings[Sources].catalogues, run)
        if not options.query.strip() and (_Z3950.match(url) or "query=" not in url):
            raise UsageError("A catalogue needs a search.", "Give --query: PQF for Z39.50, or CQL for SRU.")
        if options.chunk_size is not None and options.chunk_size < 1:
            raise UsageError("The chunk size is below 1.", "Give how many records to ask for at once.")
        # A named catalogue is the operator's own choice, private address or not.
        client = Client.for_settings(run.settings, local=run.local or url != location, progress=run.progress)
        if _Z3950.match(url):
            address = Address.parse(_Z3950.sub("z3950://", url, count=1), ("z3950",))
            with closing(
                Z3950Catalogue(address, shown, options.query, options.record_format, client)
            ) as z3950:
                yield from _records(z3950, shown, run)
        else:
            url = _SRU.sub("", url, count=1)
            sru = SruCatalogue(url, shown, options.query, options.record_format, client, run.warn)
            yield from _records(sru, shown, run)


def _records(catalogue: Catalogue, shown: str, run: Run) -> Iterator[InputFile | Item]:
    for start, records in fetch_all(catalogue, shown, run):
        marc = []
        for position, record in enumerate(records, start):
            if iso2709.starts_a_record(record):
                marc.append(record.rstrip(iso2709.RECORD_END) + iso2709.RECORD_END)
                continue
            try:
                element = safexml.parse(record.strip())
            except etree.XMLSyntaxError as error:
                message = f"Record {position:,} is neither MARC nor well-formed XML: {error.msg}."
                run.lose("damaged-record", message, "Try another --record-format.", shown)
                continue
            is_marc = element.tag == f"{{{MARCXML}}}record"
            yield marc_item(element, shown, position) if is_marc else Item(element, shown, position)
        if marc:
            yield InputFile(f"records-from-{start:06}.mrc", b"".join(marc), is_member=True)
