"""Each value in a form that its property allows, and that comes back from the triplestore unchanged."""

import re

from lodgw.edm import display
from lodgw.edm.languages import UNDETERMINED, language_tag, languages_in
from lodgw.edm.links import legal_uri, link_in_text, web_link
from lodgw.edm.profile import CLOSED_LISTS, PROFILE, WEB_LINKS, Rule
from lodgw.edm.record import CHO, PLACE, Record, Resource, Value, reference
from lodgw.edm.repair.findings import Findings
from lodgw.edm.repair.forms import FORMS
from lodgw.namespaces import expand, shorten

_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
_LINE_END = re.compile("\r\n|[\r\n\x0b\x0c\x85\u2028\u2029]")
_SPACES = re.compile("[ \t]+")
_BLANK_LINES = re.compile("\n{3,}")
# Line breaks mean something in these.
_PROSE = (
    "dc:description",
    "dcterms:provenance",
    "dcterms:tableOfContents",
    "skos:note",
    "rdaGr2:biographicalInformation",
)
# Their labels and near misses are read by `statements`.
_RIGHTS = ("edm:rights", "odrl:inheritFrom")
_NOT_RELATIONS = ("owl:sameAs", "edm:isNextInSequence")
_SPECIAL = {*FORMS, *CLOSED_LISTS, *_RIGHTS, *WEB_LINKS, "dc:language"}


def mend(record: Record, findings: Findings) -> None:
    mender = _Mender(record, findings)
    for resource in record:
        rules = PROFILE[resource.kind]
        for name, values in list(resource.properties.items()):
            rule = rules[name]
            if name in _SPECIAL or not _are_sound(values, rule):
                resource.set(name, [new for old in values for new in mender.mend(resource, name, rule, old)])
            elif len(values) > 1:
                resource.set(name, values)
    for resource, value in mender.relations:
        resource.add("dc:relation", value)


def _are_sound(values: list[Value], rule: Rule) -> bool:
    """A quick test that nearly all values pass."""
    for text, language, datatype, is_reference in values:
        if is_reference:
            if rule.takes == "literal" or legal_uri(text) != text:
                return False
        elif (
            datatype
            or rule.takes == "reference"
            or not (text and text.isprintable() and text[0] != " " and text[-1] != " " and "  " not in text)
            or (language and (language == UNDETERMINED or language_tag(language) != language))
        ):
            return False
    return bool(values)


def clean_text(text: str, keep_lines: bool = False) -> str:
    lines = [_SPACES.sub(" ", line).strip() for line in _LINE_END.split(_CONTROL.sub("", text))]
    cleaned = _BLANK_LINES.sub("\n\n", "\n".join(lines)) if keep_lines else " ".join(filter(None, lines))
    return cleaned.strip() if cleaned.strip("\u200b \n") else ""


class _Mender:
    def __init__(self, record: Record, findings: Findings) -> None:
        self._record = record
        self._findings = findings
        self.relations: list[tuple[Resource, Value]] = []

    def mend(self, resource: Resource, name: str, rule: Rule, value: Value) -> list[Value]:
        if not value.text.strip():
            self._findings.note("value-empty", name)
            return []
        if name in _RIGHTS:
            return [value] if value.is_reference else self._literal(name, value)
        if rule.takes == "reference":
            return self._only_reference(resource, name, value)
        if not value.is_reference:
            return self._literal(name, value)
        if rule.takes == "either" and (uri := legal_uri(value.text)):
            return self._link(name, value, uri)
        if value.text.strip().startswith(("#", "_:")):
            self._findings.note("link-dropped", name, value.text)
            return []
        self._findings.note("link-as-text", name, value.text)
        texts = display.readable(self._record, value)
        return [new for text in texts for new in self._literal(name, Value(text.text, text.language))]

    def _link(self, name: str, value: Value, uri: str) -> list[Value]:
        if uri != value.text:
            self._findings.change("link-repaired", name, value.text, uri)
        elif not value.is_reference:
            self._findings.note("text-as-link", name, uri)
        return [reference(uri)]

    def _only_reference(self, resource: Resource, name: str, value: Value) -> list[Value]:
        if name in CLOSED_LISTS:
            word = value.text.strip(" /").rpartition("/")[2].lower()
            if uri := next((uri for uri in CLOSED_LISTS[name] if uri.lower().endswith(f"/{word}")), None):
                return self._link(name, value, uri)
            self._findings.note("value-dropped", name, value.text)
            return []
        read = web_link if name in WEB_LINKS else legal_uri if value.is_reference else link_in_text
        if uri := read(value.text):
            return self._link(name, value, uri)
        if resource.kind == CHO and name not in _NOT_RELATIONS and not value.is_reference:
            self._findings.change("property-moved", name, name, "dc:relation")
            self.relations += [(resource, text) for text in self._literal("dc:relation", value)]
        else:
            self._findings.note("link-dropped", name, value.text)
        return []

    def _literal(self, name: str, value: Value) -> list[Value]:
        text = value.text
        if not text.isprintable() or " " in text:
            text = clean_text(text, name in _PROSE)
        if text != value.text:
            self._findings.note("text-cleaned" if text else "value-empty", name, text)
        if not text:
            return []
        datatype = self._datatype(name, value)
        if name in FORMS:
            return self._fixed_form(name, Value(text, value.language, datatype))
        if name == "dc:language" and (tags := languages_in(text)):
            if tags != [text]:
                self._findings.change("language-repaired", name, text, ", ".join(tags))
            return [Value(tag) for tag in tags]
        if name == "dc:language":
            self._findings.note("language-unknown", name, text)
        return [Value(text, "" if datatype else self._language(value.language), datatype)]

    def _fixed_form(self, name: str, value: Value) -> list[Value]:
        text = FORMS[name](value.text)
        if text is None:
            self._findings.note("value-dropped", name, value.text)
            return []
        if text != value.text or value.language:
            before = f"{value.text}@{value.language}" if value.language else value.text
            self._findings.change("value-repaired", name, before, text)
        return [Value(text, "", value.datatype)]

    def _datatype(self, name: str, value: Value) -> str:
        if name == "cc:deprecatedOn":
            if value.datatype != "xsd:date":
                self._findings.change("value-repaired", name, value.text, f"{value.text}^^xsd:date")
            return "xsd:date"
        if value.datatype in ("", "xsd:string"):
            return ""
        # The triplestore rewrites values of the built-in datatypes, and leaves those of others alone.
        uri = expand(value.datatype)
        if name == "skos:notation" and not uri.startswith("http://www.w3.org/") and legal_uri(uri) == uri:
            return shorten(uri)
        self._findings.note("datatype-dropped", name, f"{value.text}^^{value.datatype}")
        return ""

    def _language(self, written: str) -> str:
        if not written.strip():
            return ""
        tag = language_tag(written)
        if tag is None:
            self._findings.note("language-tag-dropped", "xml:lang", written)
        elif tag.partition("-")[0] == UNDETERMINED:
            return ""
        elif tag != written:
            rule = "language-case" if tag == written.lower() else "language-repaired"
            self._findings.change(rule, "xml:lang", written, tag)
        return tag or ""


def limit(record: Record, findings: Findings) -> None:
    """Leaves one value where EDM allows one, and both coordinates or neither."""
    for resource in record:
        rules = PROFILE[resource.kind]
        for name, values in resource.properties.items():
            if len(values) > 1 and rules[name].single and name not in _RIGHTS:
                # What the record describes says more than a bare name or URI.
                kept = next((v for v in values if v.is_reference and v.text in record), values[0])
                kept = kept if rules[name].takes == "either" else values[0]
                for value in values:
                    if value.text != kept.text:
                        findings.note("value-surplus", name, value.text)
                values[:] = [kept]
        if resource.kind == PLACE:
            given = [name for name in ("wgs84_pos:lat", "wgs84_pos:long") if name in resource.properties]
            if len(given) == 1:
                findings.note("value-dropped", given[0], resource.properties.pop(given[0])[0].text)


def settle_labels(record: Record, findings: Findings) -> None:
    """One preferred label in each language; the others become alternative labels."""
    for resource in record:
        labels = resource.values("skos:prefLabel")
        if len(labels) < 2:
            continue
        preferred: dict[str, Value] = {}
        for label in labels:
            if preferred.setdefault(label.language, label) != label:
                findings.change("property-moved", "skos:prefLabel", label.text, "skos:altLabel")
                resource.add("skos:altLabel", label)
        resource.set("skos:prefLabel", preferred.values())
