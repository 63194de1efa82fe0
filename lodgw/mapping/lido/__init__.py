"""LIDO: its schemas, and its crosswalk to EDM."""

from lodgw.mapping.lido.crosswalk import to_edm
from lodgw.mapping.lido.schema import schema_problems

__all__ = ["schema_problems", "to_edm"]
