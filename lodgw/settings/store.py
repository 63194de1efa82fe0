"""A triplestore on another server, in place of the embedded one."""

import re
from dataclasses import dataclass

from lodgw.errors import InputError
from lodgw.settings.loading import Section, setting

_URL = re.compile(r"https?://(?:[A-Za-z0-9._-]+|\[[0-9A-Fa-f:]+\])(?::\d{1,5})?(?:/[!$-~]*)?")
_GRAPH = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:[A-Za-z0-9._~:/@-]+")


@dataclass(frozen=True)
class TripleStore(Section):
    table = "store"

    query_url: str = setting("", "The SPARQL endpoint of a remote triplestore; the embedded one if unset.")
    update_url: str = setting("", "Its endpoint for SPARQL Update; `query_url` if unset.")
    user: str = setting("", "The account at the store, if it asks for one.")
    password: str = setting("", "That account's password.")
    authentication: str = setting("basic", "`basic`, or `digest`, which Virtuoso asks for.")
    merge_graph: str = setting(
        "", "The named graph that holds the merge, for a store with no writable default graph."
    )
    timeout_seconds: int = setting(
        120, "How long the store may be silent during a write or a look-up.", least=1
    )
    statements_per_request: int = setting(5000, "How many statements one update carries.", least=1)

    def __post_init__(self) -> None:
        for key in ("query_url", "update_url"):
            if (url := getattr(self, key)) and not _URL.fullmatch(url):
                raise InputError(
                    f"The setting store.{key} is not a plain web address.",
                    "Write it like http://localhost:7878/query. Credentials go in store.user and "
                    "store.password.",
                )
        if self.update_url and not self.query_url:
            raise InputError("The setting store.update_url stands alone.", "Set store.query_url too.")
        if self.authentication not in ("basic", "digest"):
            raise InputError(
                f"The setting store.authentication is '{self.authentication}'.", "Give basic or digest."
            )
        if self.merge_graph and not _GRAPH.fullmatch(self.merge_graph):
            raise InputError(
                f"The setting store.merge_graph is '{self.merge_graph}'.",
                "Give a URI with no fragment, such as urn:lodgw:merge.",
            )
