"""Reading the graph, in worker processes that can be stopped. All of it is public."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Self, TypeVar

from lodgw.errors import InputError, LimitError, LodgwError
from lodgw.graph import evaluation
from lodgw.graph.evaluation import Document, Query, Table
from lodgw.graph.holding import on_generation, on_remote
from lodgw.home import Home
from lodgw.settings.server import Sparql
from lodgw.settings.store import TripleStore
from lodgw.workers import WorkerPool, WorkersBusyError, WorkerStoppedError

Result = TypeVar("Result")

# How long a query waits for its turn.
PATIENCE_SECONDS = 10


class QueryStoppedError(LimitError):
    """A query was sound, but took too much time or memory."""


class BusyError(LodgwError):
    """The same request may well succeed a little later."""


class GraphReader:
    """Each call sees the generation that is current when it begins. Safe to share between threads."""

    def __init__(self, home: Home, seconds: float | None = None, set_by: str = "") -> None:
        """`set_by` is the setting or option that `seconds` come from."""
        self._home = home
        self._limits = home.settings[Sparql]
        self._seconds = self._limits.timeout_seconds if seconds is None else seconds
        self._set_by = "sparql.timeout_seconds" if seconds is None else set_by
        self._pool = WorkerPool(self._limits.workers)

    def document(
        self, query: Query, base: str, formats: tuple[str, str], file: Path | None = None
    ) -> Document:
        """The result in `formats[0]`, or in `formats[1]` if it is triples. `base` resolves relative URIs."""
        return self._query(
            evaluation.write_document, query, base, formats, self._limits.max_result_megabytes, file
        )

    def table(self, query: Query, base: str, most_rows: int) -> Table:
        return self._query(evaluation.tabulate, query, base, most_rows, self._limits.max_result_megabytes)

    def _query(self, function: Callable[..., Result], query: Query, base: str, *arguments: Any) -> Result:
        if not query.text.strip():
            raise InputError("The query is empty.", "Try: SELECT * WHERE { ?s ?p ?o } LIMIT 10")
        if len(query.text) > self._limits.max_query_characters:
            raise LimitError(
                f"The query is longer than the limit of {self._limits.max_query_characters:,} characters "
                "(sparql.max_query_characters).",
                "Split it into several.",
            )
        try:
            return self.call(function, query, f"{base}/", *arguments)
        except UnicodeError:
            raise InputError("The query is not valid Unicode.", "Send it as UTF-8.") from None
        except (RuntimeError, ValueError) as error:
            raise InputError(f"The query cannot be answered: {error}.", "Use only SPARQL 1.1.") from None

    def call(self, function: Callable[..., Result], *arguments: Any, generation: str | None = None) -> Result:
        """Run a module-level `function(store, *arguments)` within the limits."""
        name = self._home.current_generation() if generation is None else generation
        while True:
            found, answer = self._call_on(name, function, arguments)
            if found:
                result: Result = answer
                return result
            # This raises if the files are missing for good.
            with self._home.read_graph() as reading:
                name = reading.name

    def _call_on(
        self, name: str, function: Callable[..., Any], arguments: tuple[Any, ...]
    ) -> tuple[bool, Any]:
        home = self._home
        home.require_graph(name)
        where: tuple[Any, ...] = (on_generation, home.generations.folder, name)
        if home.has_remote_store:
            where = (on_remote, home.settings[TripleStore])
        try:
            return self._pool.call(  # type: ignore[no-any-return]
                *(*where, function, *arguments),
                seconds=self._seconds,
                megabytes=self._limits.max_memory_megabytes,
                patience=PATIENCE_SECONDS,
            )
        except WorkersBusyError:
            raise BusyError("Too many queries are running (sparql.workers).", "Try again shortly.") from None
        except WorkerStoppedError as stopped:
            raise self._explain(stopped) from None

    def _explain(self, stopped: WorkerStoppedError) -> LodgwError:
        if stopped.reason == "crash":
            return InputError(
                "The query engine stopped on this query.", "Nest it less deeply, or simplify it."
            )
        limit = {
            "time": f"time limit of {self._seconds:g} s ({self._set_by})",
            "memory": f"memory limit of {self._limits.max_memory_megabytes} MB (sparql.max_memory_megabytes)",
        }[stopped.reason]
        return QueryStoppedError(
            f"The query was stopped at the {limit}.",
            "Narrow its patterns, add LIMIT, or download a dump and query that.",
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.close()
