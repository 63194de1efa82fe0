"""What the columns of a spreadsheet of terms hold, by their headers."""

import re
from typing import NamedTuple

from lodgw.edm.languages import language_tag
from lodgw.errors import did_you_mean
from lodgw.skos.folding import fold

# Each column's meaning, and the headers that say so, without case, spaces or punctuation.
_HEADERS = {
    "id": "id identifier key conceptid termid",
    "uri": "uri iri concepturi",
    "prefLabel": "term label preflabel preferredlabel preferredterm name concept",
    "altLabel": "altlabel altlabels alternativelabel alternativelabels synonym synonyms usedfor uf",
    "hiddenLabel": "hiddenlabel hiddenlabels hidden",
    "notation": "notation code",
    "definition": "definition description",
    "scopeNote": "scopenote note notes",
    "broader": "parent parents parentid parentno parentterm broader broaderterm broaderid bt",
    "related": "related relatedterm rt",
    "exactMatch": "exactmatch sameas match",
    "closeMatch": "closematch",
    "broadMatch": "broadmatch",
    "collection": "collection collections group",
    "deprecated": "deprecated obsolete",
    "replacedBy": "replacedby isreplacedby successor",
    "birth": "birth born dateofbirth yearofbirth",
    "death": "death died dateofdeath yearofdeath",
    "lat": "lat latitude",
    "long": "long lon lng longitude",
}
_TRANSLATED_HEADERS = {
    "id": "nr no nummer number numéro identifiant identificativo identificador termno termnr termnumber",
    "prefLabel": "begriff vorzugsbegriff benennung deskriptor terme libellé termine término termo termi "
    "voorkeursterm termin όρος термин bezeichnung schlagwort descripteur termepréféré trefwoord descriptor",
    "altLabel": "synonyme synoniem synoniemen synonymer sinonimi sinónimos synonimy συνώνυμα синонимы",
    "definition": "définition definitie definizione definición definicja beschreibung ορισμός",
    "broader": "oberbegriff termegénérique générique bredereterm terminegenerico "
    "términogenérico överordnadterm terminnadrzędny ευρύτεροςόρος übergeordneterbegriff padre",
    "related": "verwandterbegriff verwandtebegriffe termeassocié verwanteterm terminecorrelato "
    "términorelacionado",
    "scopeNote": "anmerkung bemerkung notedapplication toelichting nota",
}
_MEANINGS = {
    fold(header): meaning
    for table in (_HEADERS, _TRANSLATED_HEADERS)
    for meaning, headers in table.items()
    for header in headers.split()
}
_WITH_LANGUAGE = re.compile(r"(.+?)\s*[@_:(\[ -]\s*([^\W\d_]{2,}(?:[-_][A-Za-z]{2,4})?)[)\]]?")


class Column(NamedTuple):
    # Empty for a column that is not read.
    meaning: str
    language: str


def read_header(header: str, language: str) -> Column:
    """`language` holds unless the header names one."""
    column = _column(header, language)
    if not column.meaning and (found := _WITH_LANGUAGE.fullmatch(header)) and (tag := language_tag(found[2])):
        return _column(found[1], tag)
    return column


def _column(name: str, language: str) -> Column:
    key = fold(name).replace(" ", "").removeprefix("skos")
    return Column(_MEANINGS.get(key, ""), language)


def nearest_header(header: str) -> str:
    return did_you_mean(header, _HEADERS)
