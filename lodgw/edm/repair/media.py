"""One main view, and an order of views that survives as triples."""

from itertools import pairwise

from lodgw.edm import display
from lodgw.edm.record import WEB_RESOURCE, Record, Resource, reference
from lodgw.edm.repair.findings import Findings


def arrange(record: Record, aggregation: Resource, had_main_view: bool, findings: Findings) -> None:
    main, others = aggregation.values("edm:isShownBy"), aggregation.values("edm:hasView")
    if len(main) > 1:
        findings.change("property-moved", "edm:isShownBy", "further values of edm:isShownBy", "edm:hasView")
        aggregation.set("edm:hasView", [*main[1:], *others])
        aggregation.set("edm:isShownBy", main[:1])
    _state_order(record, list(dict.fromkeys(value.text for value in [*main, *others])), findings)
    if others and not main and (had_main_view or not aggregation.values("edm:isShownAt")):
        first = reference(display.views(record)[0])
        findings.note("view-promoted", "edm:isShownBy", first.text)
        aggregation.set("edm:isShownBy", [first])
        aggregation.set("edm:hasView", [value for value in others if value != first])


def _state_order(record: Record, views: list[str], findings: Findings) -> None:
    """A provider's own sequence stands. Without one, the order in the document is the order."""
    if len(views) < 2:
        return
    resources = [record.get(uri) for uri in views]
    if any(resource and resource.values("edm:isNextInSequence") for resource in resources):
        return
    for previous, uri in pairwise(views):
        resource = record.get(uri) or record.add(Resource(uri, WEB_RESOURCE))
        if resource.kind == WEB_RESOURCE:
            resource.set("edm:isNextInSequence", [reference(previous)])
    findings.note("views-ordered", "edm:hasView")
