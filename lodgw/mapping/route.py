"""Everything that takes an item to EDM, as one value that can be sent to a worker."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from lodgw.mapping.steps import Step
from lodgw.mapping.xsd import SchemaFiles


class OutputCrosswalk(NamedTuple):
    prefix: str
    # 'lido' or 'edm'.
    source: str
    xslt: str


@dataclass(frozen=True)
class Route:
    """With nothing set, it is the way of an item that is LIDO or EDM already."""

    # For provenance: 'tate v3'. Empty without a mapping.
    label: str = ""
    target: str = "lido"
    xslt: str = ""
    # For formats that share a root element: the name of each shipped mapping, and its XSLT.
    siblings: tuple[tuple[str, str], ...] = ()
    # The XSLT was compiled from a mapping, not uploaded.
    compiled: bool = False
    steps: tuple[Step, ...] = ()
    # The record's id is its recordID, whatever the item's was.
    names_records: bool = False
    # The XSD that the record must satisfy, and the XSLT from it to LIDO or EDM.
    schema: SchemaFiles = ()
    crosswalk: str = ""
    outputs: tuple[OutputCrosswalk, ...] = ()
    # Each field, its vocabulary, and the part of it that counts.
    vocabularies: tuple[tuple[str, str, str], ...] = ()
    # It holds XSLT, XPath, patterns or code from a user, and must run under a time limit.
    timed: bool = False

    def to_json(self) -> dict[str, Any]:
        return dataclasses.asdict(self)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        fields = {name: _frozen(value) for name, value in data.items()}
        fields["steps"] = tuple(Step(*step) for step in fields["steps"])
        fields["outputs"] = tuple(OutputCrosswalk(*output) for output in fields["outputs"])
        return cls(**fields)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list | tuple) else value
