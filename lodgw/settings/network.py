"""Settings of requests to other machines."""

from dataclasses import dataclass

from lodgw.settings.loading import Section, setting


@dataclass(frozen=True)
class Network(Section):
    table = "network"

    timeout_seconds: float = setting(120.0, "How long another server may stay silent.")
    deadline_seconds: float = setting(7200.0, "How long one download or request may take, retries included.")
    retries: int = setting(4, "How often a request is repeated after a failure that may pass.")
    backoff_seconds: float = setting(1.0, "The wait before the first retry. It doubles each time.")
    max_wait_seconds: float = setting(600.0, "The longest `Retry-After` that is waited for.")
    max_download_megabytes: int = setting(20_000, "The largest file that is downloaded.")
    max_response_megabytes: int = setting(256, "The largest page of an OAI-PMH, SRU or Z39.50 server.")
