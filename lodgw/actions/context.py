"""Who acts, on which installation, and with which rights."""

import enum
from collections.abc import Mapping
from dataclasses import dataclass, field

from lodgw.errors import ForbiddenError
from lodgw.home import Home
from lodgw.progress import Progress


class Right(enum.Enum):
    """What one may do in an organisation. Each value completes the sentence "You may not …"."""

    VIEW = "see the work of"
    ANNOTATE = "import or map for"
    PUBLISH = "publish for"
    ADMINISTER = "administer"


@dataclass(frozen=True)
class Actor:
    # Goes into public provenance, so never an email address.
    name: str
    user_id: int | None = None
    site_administrator: bool = False
    manages_vocabularies: bool = False
    # Has a shell on the machine, and so may name local files and private addresses.
    local: bool = False
    # By organisation id, inherited rights included.
    rights: Mapping[int, frozenset[Right]] = field(default_factory=dict)

    def may(self, right: Right, organisation_id: int) -> bool:
        return self.site_administrator or right in self.rights.get(organisation_id, ())


OPERATOR = Actor("operator", site_administrator=True, manages_vocabularies=True, local=True)
ANONYMOUS = Actor("anonymous")


@dataclass(frozen=True)
class Context:
    home: Home
    actor: Actor = OPERATOR
    progress: Progress = field(default_factory=Progress)

    def require(self, right: Right, organisation_id: int) -> None:
        if not self.actor.may(right, organisation_id):
            raise ForbiddenError(
                f"You may not {right.value} this organisation.", "Ask its administrator for that role."
            )

    def require_site_administrator(self) -> None:
        if not self.actor.site_administrator:
            raise ForbiddenError("Only a site administrator may do this.", "Ask one to do it for you.")

    def require_vocabulary_manager(self) -> None:
        if not (self.actor.manages_vocabularies or self.actor.site_administrator):
            raise ForbiddenError(
                "You may not manage vocabularies.", "Ask a site administrator for that right."
            )
