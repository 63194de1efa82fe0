"""One accepted rights statement for the aggregation, and at most one for each web resource."""

import re
from collections.abc import Sequence

from lodgw.edm import display
from lodgw.edm.links import legal_uri, web_link
from lodgw.edm.record import LICENSE, WEB_RESOURCE, Record, Resource, Value, reference
from lodgw.edm.repair.findings import Findings
from lodgw.edm.repair.pruning import drop, drop_incomplete, drop_unreachable
from lodgw.edm.repair.values import clean_text
from lodgw.edm.rights import Statement, recognise

_FIELD = "edm:rights"
# A term such as "copyright" from one of these names a kind of right, and grants or withholds nothing.
_THESAURUS = re.compile(r"https?://(?:vocab\.getty\.edu|terminology\.lido-schema\.org|d-nb\.info/gnd)/")


def settle(record: Record, cho: Resource, aggregation: Resource, default: str, findings: Findings) -> None:
    judge = _Judge(record, default, findings)
    for resource in record.of_kind(WEB_RESOURCE):
        judge.settle(resource)
    if not judge.settle(aggregation):
        if uri := _stated_elsewhere(record, cho, aggregation, judge):
            findings.note("rights-moved", _FIELD, uri)
            aggregation.set(_FIELD, [reference(uri)])
        elif default and not judge.refused:
            findings.note("default-rights", _FIELD, default)
            aggregation.set(_FIELD, [reference(default)])
        elif not judge.refused:
            findings.note("rights-missing", _FIELD, aggregation.first("dc:rights"))
    if record.of_kind(LICENSE) and not judge.refused:
        _drop_unused_licences(record, aggregation, findings)


def _stated_elsewhere(record: Record, cho: Resource, aggregation: Resource, judge: "_Judge") -> str:
    """The record's own word, wherever it stands, comes before the default."""
    links = [*display.views(record), aggregation.first("edm:object")]
    media = [resource for uri in links if (resource := record.get(uri, WEB_RESOURCE))]
    for resource in media:
        if uri := resource.first(_FIELD):
            return uri
    for resource in (aggregation, *media[:1], cho):
        stated = [v for v in resource.values("dc:rights") if (found := recognise(v.text)) and found.whole]
        if stated:
            return judge.choose(stated)
    return ""


def _drop_unused_licences(record: Record, aggregation: Resource, findings: Findings) -> None:
    used = {uri for resource in record if (uri := resource.first(_FIELD)) and not recognise(uri)}
    unused = [licence for licence in record.of_kind(LICENSE) if licence.uri not in used]
    for licence in unused:
        findings.note("licence-unused", LICENSE, licence.uri)
    drop(record, unused)
    drop_incomplete(record, findings)
    drop_unreachable(record, aggregation, findings)


class _Judge:
    def __init__(self, record: Record, default: str, findings: Findings) -> None:
        self._record = record
        self._default = default
        self._findings = findings
        self.refused = False

    def settle(self, resource: Resource) -> bool:
        """Whether the resource states rights of its own, be they accepted or not."""
        given = resource.properties.pop(_FIELD, [])
        if not given:
            return False
        known = [value for value in given if self._licence(value) or recognise(value.text)]
        unknown = [value for value in given if value not in known]
        chosen = self.choose(known) if known else ""
        links = [] if known else [value.text for value in unknown if _claims_to_be_statement(value)]
        if links:
            self._refuse("rights-refused", links[0])
        if chosen:
            resource.set(_FIELD, [reference(chosen)])
        for value in given:
            if value.text != chosen and not links:
                self._keep_the_rest(resource, value, chosen)
        return bool(known or links)

    def choose(self, known: Sequence[Value]) -> str:
        """The first statement decides: passing over one that is refused would misstate the rights."""
        licence = self._licence(known[0])
        if not licence:
            return self._accepted(known, _FIELD)
        inherited = [value for value in licence.values("odrl:inheritFrom") if recognise(value.text)]
        if not inherited:
            return self._refuse("rights-refused", licence.first("odrl:inheritFrom") or licence.uri)
        uri = self._accepted(inherited, "odrl:inheritFrom")
        licence.set("odrl:inheritFrom", [reference(uri)])
        return licence.uri if uri else ""

    def _licence(self, value: Value) -> Resource | None:
        licence = self._record.get(value.text, LICENSE) if value.is_reference else None
        # A description of one of the standard statements adds nothing to it.
        return licence if licence and not recognise(value.text) else None

    def _accepted(self, known: Sequence[Value], field: str) -> str:
        first, *others = [statement for value in known if (statement := recognise(value.text))]
        written = known[0].text
        if first.lacks_version:
            candidates = [*others, Statement(self._default)]
            versioned = [other for other in candidates if other.accepted and other.uri.startswith(first.uri)]
            if not versioned:
                return self._refuse("rights-version", written)
            first = versioned[0]
        if not first.accepted:
            return self._refuse("rights-refused", written)
        if reference(first.uri) not in known:
            self._findings.change("rights-repaired", field, written, first.uri)
        return first.uri

    def _refuse(self, rule: str, written: str) -> str:
        self.refused = True
        self._findings.note(rule, _FIELD, written)
        return ""

    def _keep_the_rest(self, resource: Resource, value: Value, chosen: str) -> None:
        statement = recognise(value.text)
        agrees = statement and (not chosen or chosen.startswith(statement.uri))
        if (statement and agrees and statement.whole) or self._licence(value):
            return
        uri = legal_uri(value.text) if value.is_reference else None
        kept = reference(uri) if uri else Value(clean_text(value.text), value.language)
        if kept.text:
            resource.add("dc:rights", kept)
        if not agrees:
            self._findings.note("rights-several" if statement else "rights-text", _FIELD, value.text)


def _claims_to_be_statement(value: Value) -> bool:
    text = value.text.strip()
    return bool(web_link(text)) and (value.is_reference or " " not in text) and not _THESAURUS.match(text)
