"""Values that forms offer."""

import re
from functools import cache

from lodgw.edm import lists
from lodgw.server.workspace.labels import rights_label

TYPES = {"IMAGE": "Image", "TEXT": "Text", "SOUND": "Sound", "VIDEO": "Video", "3D": "3D"}
SCOPES = {
    "everything": ("Everything", "The whole record."),
    "no-descriptions": ("No descriptions", "All but descriptive notes and inscriptions."),
    "mandatory": ("Only mandatory fields", "Title, type, language, institution, rights and the main links."),
}
ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "cp1255": "Hebrew (Windows)",
    "cp1256": "Arabic (Windows)",
    "cp1257": "Baltic (Windows)",
    "iso-8859-2": "Central European (ISO)",
    "iso-8859-5": "Cyrillic (ISO)",
    "iso-8859-7": "Greek (ISO)",
    "iso-8859-15": "Western European (ISO)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "mac-roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "gb18030": "Chinese (simplified)",
    "big5": "Chinese (traditional)",
    "shift_jis": "Japanese",
    "cp949": "Korean",
}
EXPORTS = {
    "edm": ("EDM", "One record a file, as Europeana takes it."),
    "lido": ("LIDO", "Of the records that came as LIDO or were mapped to it."),
    "xlsx": ("Excel", "A row for each record."),
    "csv": ("CSV", "A row for each record."),
    "ese": ("ESE", "Europeana's older format."),
    "oai_dc": ("Dublin Core", "As OAI-PMH gives it."),
    "nquads": ("N-Quads", "The named graphs, with their provenance."),
    "source": ("Source items", "The items as they were imported."),
    "package": ("Submission package", "Each item with its mapped record and the XSLT, with checksums."),
}

_PORTED = re.compile(r"/licenses/(?!.*/4\.0/$)")


def rights_choices(*chosen: str) -> dict[str, str]:
    """Today's statements. Of the hundreds of older and national licences, only those already chosen."""
    current = [uri for uri in lists.rights_statements() if not _PORTED.search(uri)]
    return {uri: rights_label(uri) for uri in (*sorted(current, key=rights_label), *chosen) if uri}


@cache
def language_choices() -> dict[str, str]:
    return dict(sorted(lists.language_names().items(), key=lambda pair: pair[1]))
