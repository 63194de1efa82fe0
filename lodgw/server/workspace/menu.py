"""The workspace's own menu."""

from collections.abc import Callable
from typing import NamedTuple

from lodgw.actions.context import Actor


class Tab(NamedTuple):
    """Lower positions come first: the overview is 10, jobs 50, people 70. It is marked as the current one on
    all pages of its endpoint's blueprint."""

    position: int
    label: str
    endpoint: str
    shown_to: Callable[[Actor], bool] | None = None

    def is_for(self, actor: Actor) -> bool:
        return self.shown_to is None or self.shown_to(actor)

    @property
    def blueprint(self) -> str:
        return self.endpoint.rpartition(".")[0]
