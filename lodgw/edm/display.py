"""What people see of a record: names in place of URIs, and images in their order. Nothing here depends
on the order of the record's statements."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from lodgw.edm.record import LICENSE, TIME_SPAN, WEB_RESOURCE, Record, Resource, Value

_LABELS = ("skos:prefLabel", "foaf:name", "skos:altLabel")


def labels(resource: Resource) -> list[Value]:
    """An entity's names, usually one for each language."""
    for name in _LABELS:
        if found := resource.properties.get(name):
            return sorted(found)
    if resource.kind == TIME_SPAN:
        begin, end = resource.first("edm:begin"), resource.first("edm:end")
        if begin or end:
            return [Value(begin if begin == end else f"{begin or '..'}/{end or '..'}")]
    return []


def readable(record: Record, value: Value) -> list[Value]:
    """The names of what a reference points at, if the record has any; else the value itself."""
    target = record.get(value.text) if value.is_reference else None
    return (labels(target) if target else None) or [value]


def in_language(values: Iterable[Value], language: str) -> str:
    """The text in this language, else an untagged one, else the English one, else any."""

    def rank(value: Value) -> tuple[bool, bool, bool, Value]:
        primary = value.language.partition("-")[0]
        return primary != language, primary != "", primary != "en", value

    return min(values, key=rank, default=Value("")).text


def main_language(cho: Resource) -> str:
    """The language that most of the object's description is in, or an empty string."""
    counts = Counter(
        value.language.partition("-")[0]
        for values in cho.properties.values()
        for value in values
        if value.language and value.language != "zxx"
    )
    return min(counts, key=lambda language: (-counts[language], language), default="")


def rights_statement(record: Record, resource: Resource) -> str:
    """The resource's edm:rights; for a licence of the record's own, the statement it inherits from."""
    uri = resource.first("edm:rights")
    licence = record.get(uri, LICENSE)
    return licence.first("odrl:inheritFrom") if licence else uri


def views(record: Record) -> list[str]:
    """edm:isShownBy and every edm:hasView, each after the one it is next in sequence to."""
    aggregation = record.aggregation
    if not aggregation:
        return []
    shown = dict.fromkeys(
        [*aggregation.references("edm:isShownBy"), *sorted(aggregation.references("edm:hasView"))]
    )
    if len(shown) < 2:
        return list(shown)
    followers = defaultdict(list)
    for uri in shown:
        resource = record.get(uri, WEB_RESOURCE)
        previous = resource.first("edm:isNextInSequence") if resource else ""
        followers[previous if previous in shown else ""].append(uri)
    ordered: dict[str, None] = {}
    waiting = followers[""][::-1]
    while waiting:
        uri = waiting.pop()
        ordered[uri] = None
        waiting += followers[uri][::-1]
    # Views that follow one another in a circle come last.
    return list(ordered | shown)
