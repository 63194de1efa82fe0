"""Evaluating one query. This runs in a worker process, which may be killed at any point."""

import io
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Literal, NamedTuple, cast

import pyoxigraph
from pyoxigraph import NamedNode, QueryBoolean, QuerySolutions, Store, Triple

from lodgw.errors import InputError, LimitError
from lodgw.graph.access import Graphs
from lodgw.graph.formats import rdf_format, results_format
from lodgw.graph.guard import explain_syntax_error, refuse_service
from lodgw.namespaces import PREFIXES, XSD

if TYPE_CHECKING:
    from lodgw.graph.remote.store import RemoteStore

Kind = Literal["solutions", "boolean", "triples"]
_Results = QuerySolutions | QueryBoolean | Iterator[Triple]


@dataclass(frozen=True)
class Query:
    """Naming any graph replaces the query's own FROM and FROM NAMED, as the protocol says."""

    text: str
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()


class Document(NamedTuple):
    kind: Kind
    # Empty if it was written to a file.
    content: bytes


class Cell(NamedTuple):
    text: str
    is_uri: bool = False
    language: str = ""
    datatype: str = ""


class Table(NamedTuple):
    kind: Kind
    columns: list[str]
    # None stands for an unbound variable.
    rows: list[list[Cell | None]]
    truncated: bool


class _Capped(io.BytesIO):
    def __init__(self, megabytes: int) -> None:
        super().__init__()
        self._megabytes = megabytes

    def write(self, data: Any) -> int:
        _check_size(self.tell() + len(data), self._megabytes)
        return super().write(data)


def _check_size(size: int, megabytes: int) -> None:
    if megabytes and size > megabytes * 2**20:
        raise LimitError(
            f"The result is larger than the limit of {megabytes} MB (sparql.max_result_megabytes).",
            "Ask for it in parts with LIMIT and OFFSET, or download a dump.",
        )


def write_document(
    store: Graphs, query: Query, base_iri: str, formats: tuple[str, str], megabytes: int, file: Path | None
) -> Document:
    """`formats` names one format for solutions and booleans, and one for triples. A file has no limit."""
    out: IO[bytes]
    with evaluate(store, query, base_iri) as results, file.open("wb") if file else _Capped(megabytes) as out:
        if not isinstance(results, QuerySolutions | QueryBoolean):
            text = query.text
            prefixes = {name: uri for name, uri in PREFIXES.items() if f"{name}:" in text or uri in text}
            pyoxigraph.serialize(results, out, rdf_format(formats[1]), prefixes=prefixes)
        else:
            results.serialize(out, results_format(formats[0]))
        return Document(_kind(results), out.getvalue() if isinstance(out, _Capped) else b"")


def tabulate(store: Graphs, query: Query, base_iri: str, most_rows: int, megabytes: int) -> Table:
    with evaluate(store, query, base_iri) as results:
        return _table(results, most_rows, megabytes)


def _table(results: _Results, most_rows: int, megabytes: int) -> Table:
    if isinstance(results, QueryBoolean):
        return Table("boolean", ["answer"], [[Cell(str(bool(results)).lower())]], truncated=False)
    if isinstance(results, QuerySolutions):
        columns = [variable.value for variable in results.variables]
    else:
        columns = ["subject", "predicate", "object"]
    rows = list(islice(_rows(results, megabytes), most_rows + 1))
    return Table(_kind(results), columns, rows[:most_rows], len(rows) > most_rows)


def _rows(results: Iterable[Any], megabytes: int) -> Iterator[list[Cell | None]]:
    size = 0
    for result in results:
        row = [_cell(term) for term in result]
        size += sum(len(cell.text) for cell in row if cell)
        _check_size(size, megabytes)
        yield row


@contextmanager
def evaluate(store: Graphs, query: Query, base_iri: str) -> Iterator[_Results]:
    if isinstance(store, Store):
        yield _embedded(store, query, base_iri)
        return
    # A remote store is asked only what the embedded one would answer.
    _embedded(Store(), query, base_iri)
    with ExitStack() as reading:
        graphs = query.default_graphs, query.named_graphs
        yield cast("RemoteStore", store).answer(query.text, base_iri, graphs, reading)


def _embedded(store: Store, query: Query, base_iri: str) -> _Results:
    refuse_service(query.text, base_iri)
    dataset: dict[str, Any] = {}
    if query.default_graphs or query.named_graphs:
        dataset = {
            "default_graph": _graphs(query.default_graphs),
            "named_graphs": _graphs(query.named_graphs),
        }
    try:
        return store.query(query.text, base_iri=base_iri, prefixes=PREFIXES, **dataset)
    except SyntaxError as error:
        raise explain_syntax_error(query.text, error) from None


def _graphs(uris: Iterable[str]) -> list[NamedNode]:
    graphs = []
    for uri in dict.fromkeys(uris):
        try:
            graphs.append(NamedNode(uri))
        except ValueError:
            raise InputError(f"'{uri}' cannot name a graph.", "Give an absolute URI.") from None
    return graphs


def _kind(results: _Results) -> Kind:
    if isinstance(results, QuerySolutions):
        return "solutions"
    return "boolean" if isinstance(results, QueryBoolean) else "triples"


def _cell(term: object) -> Cell | None:
    if isinstance(term, NamedNode):
        return Cell(term.value, is_uri=True)
    if isinstance(term, pyoxigraph.Literal):
        plain = term.language or term.datatype.value == f"{XSD}string"
        return Cell(term.value, False, term.language or "", "" if plain else term.datatype.value)
    return None if term is None else Cell(str(term))
