"""Making a record valid as far as that takes no invention, and saying what was changed."""

from lodgw.edm.record import Record
from lodgw.edm.repair import defaults as filling
from lodgw.edm.repair import media, pruning, statements, structure, values
from lodgw.edm.repair.defaults import Defaults, accepted_type
from lodgw.edm.repair.findings import Findings
from lodgw.problems import Problem

__all__ = ["Defaults", "accepted_type", "repair"]


def repair(record: Record, defaults: Defaults) -> list[Problem]:
    """Changes a minted record in place. An error among the problems means that it cannot be published.
    Whatever else it lacks, such as a title, is for validation to find."""
    findings = Findings()
    parts = structure.settle(record, findings)
    if parts is None:
        return findings.problems
    cho, aggregation = parts
    had_main_view = any(value.text.strip() for value in aggregation.values("edm:isShownBy"))
    structure.legalise_uris(record, findings)
    values.mend(record, findings)
    media.arrange(record, aggregation, had_main_view, findings)
    values.limit(record, findings)
    pruning.drop_incomplete(record, findings)
    pruning.drop_unreachable(record, aggregation, findings)
    statements.settle(record, cho, aggregation, defaults.rights, findings)
    filling.fill(record, cho, aggregation, defaults, findings)
    values.settle_labels(record, findings)
    return findings.problems
