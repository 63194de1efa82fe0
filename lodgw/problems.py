"""What can be wrong with one record, or with one file of an import."""

from typing import Literal, NamedTuple

# An error refuses the record. A repair changed a value. A warning only informs.
Severity = Literal["error", "warning", "repair"]


class Problem(NamedTuple):
    """One finding. Reports group by `rule` and `field`, so `message` and `remedy` depend on those alone,
    and whatever varies between records goes in `value` and `line`."""

    rule: str
    severity: Severity
    message: str
    remedy: str
    field: str = ""
    value: str = ""
    line: int | None = None
