"""Settings of the web server and its public services."""

import ipaddress
import re
from dataclasses import dataclass

from lodgw.errors import InputError
from lodgw.settings.loading import Section, setting


@dataclass(frozen=True)
class Server(Section):
    table = "server"

    processes: int = setting(0, "Processes that answer requests; one for each core, up to 4, if 0.")
    threads: int = setting(64, "Requests that one process works on at once.", least=1)
    max_request_megabytes: int = setting(2, "The largest request body, uploads apart.", least=1)
    access_log: bool = setting(False, "Write a line for each request to the log.")
    trusted_proxies: tuple[str, ...] = setting(
        (), "Addresses and networks (`127.0.0.1`, `10.0.0.0/8`) whose `X-Forwarded-…` headers are believed."
    )
    description: str = setting("", "What this installation holds, for its home page and for catalogues.")
    metadata_licence: str = setting("", "The URI of the metadata's licence, for VoID and DCAT.")

    def __post_init__(self) -> None:
        for proxy in self.trusted_proxies:
            try:
                ipaddress.ip_network(proxy, strict=False)
            except ValueError:
                raise InputError(
                    f"The setting server.trusted_proxies has '{proxy}'.",
                    "Give IP addresses or networks, such as 127.0.0.1 or 10.0.0.0/8.",
                ) from None
        if self.metadata_licence and not re.fullmatch(r"https?://[\w.~:/?#=&+-]+", self.metadata_licence):
            raise InputError(
                f"The setting server.metadata_licence is '{self.metadata_licence}'.",
                "Give a web address, such as http://creativecommons.org/publicdomain/zero/1.0/.",
            )


@dataclass(frozen=True)
class Oai(Section):
    table = "oai"

    page_size: int = setting(200, "Records in one response to `ListRecords`.", least=1)
    header_page_size: int = setting(1000, "Headers in one response to `ListIdentifiers`.", least=1)
    repository_identifier: str = setting(
        "lodgw", "NAME in identifiers, `oai:NAME:org/id`. Set it to your domain before the first harvest."
    )

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[A-Za-z0-9.-]+", self.repository_identifier):
            raise InputError(
                f"The setting oai.repository_identifier is '{self.repository_identifier}'.",
                "Give a domain name, such as data.example.org.",
            )


@dataclass(frozen=True)
class Sparql(Section):
    table = "sparql"

    timeout_seconds: float = setting(30.0, "A public query is stopped after this time; never if 0.")
    max_memory_megabytes: int = setting(1024, "A public query is stopped at this much memory; never if 0.")
    max_result_megabytes: int = setting(100, "The largest result of a public query; any if 0.")
    max_query_characters: int = setting(200_000, "The longest query.", least=1)
    workers: int = setting(4, "Queries that each server process runs at once.", least=1)
