"""ISO 2709 records as MARCXML items."""

import re
import unicodedata
from collections.abc import Callable, Iterator

from lxml import etree

from lodgw import decoding
from lodgw.errors import InputError
from lodgw.sources.interface import Deletion, InputFile, Item, Reader
from lodgw.sources.marc import iso2709
from lodgw.sources.marc.charsets import UNKNOWN
from lodgw.sources.marc.text import detect_charset, named_charset
from lodgw.sources.run import Run

MARCXML = "http://www.loc.gov/MARC21/slim"
_RECORD, _LEADER, _CONTROL, _DATA, _SUBFIELD = (
    f"{{{MARCXML}}}{name}" for name in ("record", "leader", "controlfield", "datafield", "subfield")
)
# They mark the words that sorting ignores.
_SORTING_MARKS = re.compile("[\x88\x89\x98\x9c]")
_NAME_IT = "If the text is misspelled, set --encoding to another, such as marc-8, iso-5426 or cp1251."


class MarcReader(Reader):
    suffixes = (".mrc", ".marc", ".iso2709", ".uni")

    def recognises(self, file: InputFile, head: bytes) -> bool:
        return iso2709.starts_a_record(head)

    def read(self, file: InputFile, run: Run) -> Iterator[Item | Deletion]:
        if iso2709.FIELD_END not in file.head():
            raise InputError(f"{file.origin} is not ISO 2709.", "Export the records as MARC or MARCXML.")
        with file.open() as stream:
            for number, data in enumerate(iso2709.split_records(stream), 1):
                try:
                    record = iso2709.parse_record(data)
                except iso2709.DamagedRecordError as damage:
                    message = f"Record {number} {damage}, and was left out."
                    run.lose("damaged-record", message, "Export it again.", file.origin, number)
                    continue
                item = marc_item(_to_xml(record, run, file.origin, number), file.origin, number)
                if record.leader[5] == "d" and item.id:
                    run.note("deleted-records", "Records that their leader marks as deleted were left out.")
                    yield Deletion(item.id)
                else:
                    yield item


def marc_item(record: etree._Element, origin: str, number: int) -> Item:
    """With 001 as its id, and the title of MARC 21 or of UNIMARC as its label."""
    identifier = (record.findtext(f"{_CONTROL}[@tag='001']") or "").strip()
    titles = (record.findtext(f"{_DATA}[@tag='{tag}']/{_SUBFIELD}[@code='a']") for tag in ("245", "200"))
    title = next(filter(None, titles), "").replace("<<", "").replace(">>", "").rstrip(" /:;=,")
    return Item(record, origin, number, source_id=identifier, id=identifier, label=title)


def _to_xml(record: iso2709.Record, run: Run, origin: str, number: int) -> etree._Element:
    charset = named_charset(run.options.encoding) if run.options.encoding else detect_charset(record)
    if charset.surprise:
        run.warn("marc-encoding", f"The record {charset.surprise}.", _NAME_IT, origin, number)
    if not record.is_exact:
        message = "The record's directory has wrong lengths, so its fields were found by their end marks."
        run.warn("marc-directory", message, "", origin, number)
    run.note("marc", f"Read as {'UNIMARC' if record.is_unimarc else 'MARC 21'}.")

    def text(data: bytes) -> str:
        decoded = _SORTING_MARKS.sub("", charset.decode(data))
        cleaned = unicodedata.normalize("NFC", decoding.clean(decoded))
        if UNKNOWN in cleaned:
            run.warn("unknown-character", f"A character is unknown: {cleaned[:80]}", _NAME_IT, origin, number)
        if decoding.clean(decoded) != decoded:
            run.warn("control-characters", "Control characters were dropped.", "", origin, number)
        return cleaned

    root = etree.Element(_RECORD, nsmap={None: MARCXML})
    leader = record.leader
    etree.SubElement(root, _LEADER).text = leader if record.is_unimarc else f"{leader[:9]}a{leader[10:]}"
    for tag, data in record.fields:
        if tag.startswith("00") or (tag.isalpha() and iso2709.SUBFIELD not in data):
            etree.SubElement(root, _CONTROL, tag=tag).text = text(data)
        else:
            _add_data_field(root, tag, data, text)
    return root


def _add_data_field(root: etree._Element, tag: str, data: bytes, text: Callable[[bytes], str]) -> None:
    before, *subfields = data.split(iso2709.SUBFIELD)
    indicators = text(before[:2]).ljust(2)
    field = etree.SubElement(root, _DATA, tag=tag, ind1=indicators[0], ind2=indicators[1])
    # Text that lost its subfield mark is kept as the main subfield.
    if before[2:].strip():
        subfields.insert(0, b"a" + before[2:])
    for subfield in subfields:
        if subfield:
            etree.SubElement(field, _SUBFIELD, code=text(subfield[:1])).text = text(subfield[1:])
