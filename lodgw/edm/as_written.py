"""A record that nobody has repaired, made fit for a SHACL engine without hiding or adding a fault.

Europeana takes relative and untidy URIs, which a strict RDF parser refuses, so those get stand-ins. So do
blank nodes, which an engine renames. The faults that the stand-ins would hide are reported here.
"""

import json
import re

from lodgw.edm.record import Record, Value
from lodgw.namespaces import RDF, RDFS, expand
from lodgw.problems import Problem

_STAND_IN = "urn:lodgw:as-written:"
_PLAIN_URI = re.compile(r"https?://[A-Za-z0-9.-]+(/[A-Za-z0-9._~/-]*)?(#[A-Za-z0-9._~-]*)?")
_PLAIN_LANGUAGE = re.compile("[a-z]{2,3}")
_XML_LANGUAGE = re.compile(r"\s*[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*\s*")
_MISSING_URI = Problem(
    "missing-uri",
    "error",
    "A resource has no identifier.",
    "Give it an rdf:about; a local one such as #place-1 will do.",
    "rdf:about",
)


class AsWritten:
    def __init__(self, record: Record) -> None:
        self.problems: list[Problem] = []
        self._terms: dict[str, str] = {}
        self._originals: dict[str, str] = {}
        self._languages: dict[str, str] = {}
        lines = []
        for resource in record:
            subject = self._node(resource.uri)
            # No core shape can target a resource without a class, but one can refuse the class of everything.
            kind = expand(resource.kind) if resource.kind else RDFS + "Resource"
            lines.append(f"{subject} <{RDF}type> {self._node(kind)} .\n")
            for name, values in resource.properties.items():
                predicate = self._node(expand(name))
                lines.extend(f"{subject} {predicate} {self._object(name, value)} .\n" for value in values)
        self.ntriples = "".join(lines)

    def original(self, text: str) -> str:
        """What the record has where the engine saw this URI."""
        return self._originals.get(text, text)

    def _node(self, uri: str) -> str:
        if uri not in self._terms:
            if _PLAIN_URI.fullmatch(uri):
                self._terms[uri] = f"<{uri}>"
            else:
                if uri.startswith("_:"):
                    self.problems.append(_MISSING_URI)
                stand_in = f"{_STAND_IN}{len(self._terms)}"
                self._terms[uri], self._originals[stand_in] = f"<{stand_in}>", uri
        return self._terms[uri]

    def _object(self, name: str, value: Value) -> str:
        if value.is_reference:
            return self._node(value.text)
        # Every JSON string is an N-Triples string.
        text = json.dumps(value.text, ensure_ascii=False)
        if value.datatype:
            return f"{text}^^{self._node(expand(value.datatype))}"
        return f"{text}@{self._language(name, value.language)}" if value.language else text

    def _language(self, name: str, tag: str) -> str:
        if not _XML_LANGUAGE.fullmatch(tag):
            message = "The language tag is not well formed."
            remedy = "Use a code such as en or pt-BR, with a hyphen between its parts."
            self.problems.append(Problem("invalid-language-tag", "error", message, remedy, name, tag))
        tag = tag.strip().lower()
        if _PLAIN_LANGUAGE.fullmatch(tag):
            return tag
        return self._languages.setdefault(tag, f"und-x-{len(self._languages)}")
