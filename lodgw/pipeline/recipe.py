"""Everything besides the item that decides what a record becomes."""

import dataclasses
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Self

import lodgw
from lodgw import resources
from lodgw.edm.repair import Defaults
from lodgw.edm.scope import Scope
from lodgw.identity import Uris
from lodgw.mapping.route import Route
from lodgw.packing import digest
from lodgw.skos.plan import Plan

_SHAPING_CODE = ("edm", "mapping", "pipeline", "skos")


@dataclass(frozen=True)
class Recipe:
    uris: Uris
    organisation: str
    defaults: Defaults
    # By the root element of the items that take them.
    routes: Mapping[str, Route]
    keep_uris: bool = False
    id_prefix: str = ""
    # A record with no link of its own leads to its page here.
    own_pages: bool = False
    scope: Scope = "everything"
    enrichment: Plan = field(default_factory=Plan)
    # Where this machine keeps the vocabularies that the plan names by digest.
    vocabulary_folder: Path = Path()

    @property
    def digest(self) -> str:
        """The same for two recipes only if they give the same outcome for every item."""
        return digest(code_digest(), json.dumps(self.to_json(), sort_keys=True))

    def to_json(self) -> dict[str, Any]:
        return {
            "base_url": self.uris.base,
            "organisation": self.organisation,
            "defaults": dataclasses.asdict(self.defaults),
            "routes": {root: route.to_json() for root, route in self.routes.items()},
            "keep_uris": self.keep_uris,
            "id_prefix": self.id_prefix,
            "own_pages": self.own_pages,
            "scope": self.scope,
            "enrichment": self.enrichment.to_json(),
        }

    @classmethod
    def from_json(cls, document: Mapping[str, Any], vocabulary_folder: Path) -> Self:
        return cls(
            Uris(document["base_url"]),
            document["organisation"],
            Defaults(**document["defaults"]),
            {root: Route.from_json(route) for root, route in document["routes"].items()},
            document["keep_uris"],
            document["id_prefix"],
            document["own_pages"],
            document["scope"],
            Plan.from_json(document["enrichment"]),
            vocabulary_folder,
        )


@cache
def code_digest() -> str:
    """Of lodgw's own part in an outcome, so that an upgrade transforms every item again."""
    package = Path(lodgw.__file__).parent
    files = [file for name in _SHAPING_CODE for file in sorted((package / name).rglob("*.py"))]
    for folder in (resources.XSLT, resources.SHAPES, resources.VOCABULARIES):
        files += sorted(file for file in folder.rglob("*") if file.is_file())
    return digest(lodgw.__version__, *(file.read_bytes() for file in files))
