"""Everything that repair can report. A `repair` loses nothing; a `warning` says what was left out."""

from lodgw.problems import Problem, Severity

_LONGEST_VALUE = 300
_AT_SOURCE = "Correct it in the source to be rid of this notice."
_CHECK_DEFAULT = "Nothing to do, if the default is right for this record."

RULES: dict[str, tuple[Severity, str, str]] = {
    "object-count": (
        "error",
        "The record does not have exactly one edm:ProvidedCHO.",
        "Describe one object in each record.",
    ),
    "object-uri": ("error", "The object has no absolute URI.", "Give edm:ProvidedCHO a URI in rdf:about."),
    "aggregation-missing": (
        "error",
        "The record has no ore:Aggregation.",
        "Add one, with the object's rights and a link to its page or image.",
    ),
    "rights-missing": (
        "error",
        "The record has no rights URI or known licence label.",
        "Add one to the record, or give the dataset a default with --rights.",
    ),
    "rights-refused": (
        "error",
        "Europeana does not accept this rights statement, and a default never replaces a record's own.",
        "Change it in the source to a Creative Commons licence, CC0, the Public Domain Mark, or InC, "
        "InC-EDU, InC-OW-EU, NoC-NC, NoC-OKLR or CNE from rightsstatements.org.",
    ),
    "rights-version": (
        "error",
        "The licence is named without its version.",
        "Add the version in the source, or give the same licence with its version as --rights.",
    ),
    "type-missing": (
        "error",
        "The record does not say whether it is an IMAGE, TEXT, SOUND, VIDEO or 3D.",
        "Add the type to the record, or give the dataset a default with --type.",
    ),
    "rights-repaired": ("repair", "A rights statement was written as Europeana's URI for it.", _AT_SOURCE),
    "rights-moved": (
        "repair",
        "The record's rights were taken from a statement elsewhere in it.",
        "State them for the record as a whole to be rid of this notice.",
    ),
    "rights-text": (
        "repair",
        "Rights that are no statement Europeana knows were kept as dc:rights.",
        "Nothing to do, unless a licence was meant: then give its URI.",
    ),
    "rights-several": (
        "warning",
        "Several rights statements were given. The first was used, and this one kept as dc:rights.",
        "Check that the first is the one that applies to the digital object.",
    ),
    "licence-unused": (
        "warning",
        "A cc:License was left out: no edm:rights uses it, or it only repeats a standard statement.",
        "Give a licence of your own a URI of its own, and name that in edm:rights.",
    ),
    "default-rights": ("repair", "The dataset's default rights were used.", _CHECK_DEFAULT),
    "default-type": ("repair", "The dataset's default type was used.", _CHECK_DEFAULT),
    "default-language": ("repair", "Text without a language got the dataset's default.", _CHECK_DEFAULT),
    "default-data-provider": (
        "repair",
        "The record names no data provider, so the default was used.",
        "Name another with --data-provider.",
    ),
    "provider-replaced": (
        "repair",
        "The record's provider gave way to this installation's, and is kept as an intermediate provider.",
        "To keep the records' own, leave the setting 'provider' empty.",
    ),
    "link-repaired": ("repair", "A link was made legal.", _AT_SOURCE),
    "link-dropped": (
        "warning",
        "A value that must be a link is none, and was left out.",
        "Give a whole address, starting with https:// or http://.",
    ),
    "link-as-text": ("repair", "A reference was written as text.", _AT_SOURCE),
    "text-as-link": ("repair", "A link given as text was written as a reference.", _AT_SOURCE),
    "view-promoted": (
        "repair",
        "The record has no usable main view, so the first of its other views took that place.",
        "Give the main view a whole address.",
    ),
    "views-ordered": (
        "repair",
        "The order of the views was stated with edm:isNextInSequence.",
        "Nothing to do.",
    ),
    "language-repaired": ("repair", "A language was written as the code Europeana prefers.", _AT_SOURCE),
    "language-case": (
        "repair",
        "A language tag was put in lower case, which means the same.",
        "Nothing to do.",
    ),
    "language-tag-dropped": (
        "warning",
        "A language tag names no language, and was left out.",
        "Use an ISO 639 code, such as en, de or grc.",
    ),
    "language-unknown": (
        "warning",
        "The object's language is not one we know. It was kept as written.",
        "Use an ISO 639 code, such as en, de or grc.",
    ),
    "text-cleaned": ("repair", "Stray white space or control characters were removed.", "Nothing to do."),
    "value-empty": ("repair", "An empty value was left out.", "Nothing to do, unless a value was meant."),
    "value-repaired": ("repair", "A value was written in the form EDM requires.", _AT_SOURCE),
    "value-dropped": (
        "warning",
        "EDM does not allow this value here, so it was left out.",
        "See the page on repairs in the manual for what this property takes.",
    ),
    "value-surplus": (
        "warning",
        "EDM allows one value here. The first was kept, and this one left out.",
        "Give only the value that should be published.",
    ),
    "datatype-dropped": ("repair", "A typed value was written as plain text.", "Nothing to do."),
    "property-moved": ("repair", "A value was moved to where EDM allows it.", _AT_SOURCE),
    "property-dropped": (
        "warning",
        "EDM does not allow this property here, so it was left out.",
        "Check its spelling, or map it to a property that EDM has for this class.",
    ),
    "class-repaired": ("repair", "A resource was given the class that EDM has for it.", _AT_SOURCE),
    "class-dropped": (
        "warning",
        "A resource of a class that providers may not send was left out.",
        "Use edm:Agent, edm:Place, edm:TimeSpan, skos:Concept or edm:WebResource.",
    ),
    "proxy-merged": (
        "repair",
        "The record is in Europeana's internal form. The provider's proxy was read as the object.",
        "Nothing to do.",
    ),
    "aggregation-repaired": ("repair", "The aggregation was pointed at the record's object.", _AT_SOURCE),
    "aggregation-surplus": (
        "warning",
        "The record has several aggregations. The fullest was kept, and this one left out.",
        "Give each record one ore:Aggregation.",
    ),
    "uri-shared": (
        "warning",
        "Two resources of different classes have one URI. This description was left out.",
        "Give each thing a URI of its own.",
    ),
    "resource-incomplete": (
        "warning",
        "A resource lacks what EDM requires of it, and was left out.",
        "An entity needs a label; a service, and the target of rdfs:seeAlso, need dcterms:conformsTo.",
    ),
    "resource-unreachable": (
        "warning",
        "Nothing in the record points at this resource, so it was left out.",
        "Refer to it by exactly its URI, or remove it.",
    ),
}


class Findings:
    def __init__(self) -> None:
        self._found: dict[tuple[str, str, str], None] = {}

    def note(self, rule: str, field: str = "", value: str = "") -> None:
        self._found[rule, field, value] = None

    def change(self, rule: str, field: str, before: str, after: str) -> None:
        self.note(rule, field, f"{_shorten(before)} → {_shorten(after)}")

    @property
    def problems(self) -> list[Problem]:
        return [
            Problem(rule, *RULES[rule], field, _shorten(value, 2 * _LONGEST_VALUE + 3))
            for rule, field, value in self._found
        ]


def _shorten(value: str, length: int = _LONGEST_VALUE) -> str:
    return value if len(value) <= length else value[: length - 1] + "…"
