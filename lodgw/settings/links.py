"""Settings of link checking."""

from dataclasses import dataclass

from lodgw.settings.loading import Section, setting


@dataclass(frozen=True)
class Links(Section):
    table = "links"

    connections: int = setting(16, "How many links are checked at once, over all hosts.", least=1)
    connections_per_host: int = setting(2, "How many links of one host are checked at once.", least=1)
    pause_seconds: float = setting(0.2, "The least time between two requests to one host.")
    timeout_seconds: float = setting(20.0, "How long a server may stay silent. A check may take thrice that.")
    max_wait_seconds: float = setting(
        120.0,
        "The longest `Retry-After` that is waited for. A host that asks for more is left for the next run.",
    )
    failures_per_host: int = setting(
        10, "After this many links in a row without an answer, a host is left for the next run."
    )
    max_read_megabytes: int = setting(8, "How much of an image or video is read to find its size.")
    working_valid_days: int = setting(30, "How long a working link is not checked again.")
    failed_valid_minutes: int = setting(60, "How long a link that failed is not checked again.")
    dead_after_days: int = setting(7, "How long a link must have been unreachable to count as dead.")
