"""Formats that institutions send and lodgw does not read. As a table, the text ones would be nonsense."""

import re

from lodgw import decoding
from lodgw.errors import InputError
from lodgw.sources.interface import InputFile

_EXPORT = "Export its records as XML, CSV or XLSX."
_RDF = "RDF in another syntax than RDF/XML", "Save EDM as RDF/XML. Load a vocabulary with 'lodgw vocab load'."
_BY_SUFFIXES = {
    ".mdb .accdb": ("an Access database", _EXPORT),
    ".dbf": ("a dBase or FoxPro table", _EXPORT),
    ".fmp12 .fp7 .fp5": ("a FileMaker database", _EXPORT),
    ".numbers .xlsb": ("a kind of spreadsheet", "Save it as XLSX or CSV."),
    ".rtf .doc .docx .odt .pdf .md": ("a document", _EXPORT),
    ".sql .dump": ("a dump of a database", "Restore it, and import from the database with --table."),
    ".ttl .nt .nq .trig .n3": _RDF,
    ".yaml .yml": ("YAML", "Save the records as JSON. Give a mapping with --mapping."),
}
_BY_SUFFIX = {suffix: kind for suffixes, kind in _BY_SUFFIXES.items() for suffix in suffixes.split()}
_BY_START = {
    r"=LDR  ": ("MARC as lines of text", "Save it as ISO 2709 or MARCXML."),
    r"TY  - ": ("RIS", "Export the references as BibTeX, MODS or CSV."),
    r"%0 ": ("a tagged export of Adlib or EndNote", "Export its records as XML."),
    r"(?i:@?prefix) [\w-]*: +<|<https?://[^\s>]+> <": _RDF,
}


def refuse_if_known(file: InputFile, head: bytes) -> None:
    """For a file that no reader claims."""
    start = decoding.preview(head[:256]).lstrip()
    by_start = (kind for pattern, kind in _BY_START.items() if re.match(pattern, start))
    if kind := _BY_SUFFIX.get(file.suffix) or next(by_start, None):
        raise InputError(f"{file.origin} is {kind[0]}, which lodgw does not import.", kind[1])
