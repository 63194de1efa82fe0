"""Settings for transforming and publishing."""

from dataclasses import dataclass

from lodgw.settings.loading import Section, setting


@dataclass(frozen=True)
class Publishing(Section):
    table = "publishing"

    workers: int = setting(0, "Processes that transform records; 0 is one for each core.")
    seconds_per_item: float = setting(30.0, "An item that takes longer to transform is refused.")
    seconds_per_set_query: float = setting(300.0, "How long the SPARQL query of a virtual set may take.")
    max_worker_megabytes: int = setting(2048, "An item whose transformation takes more memory is refused.")
