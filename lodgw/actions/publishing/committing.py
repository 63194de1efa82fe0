"""The one way to change what is public: all of it or none of it."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.publishing.delivering import OUTBOX_LOCK, deliver, store_lag
from lodgw.actions.publishing.set_membership import Selections, evaluate_queries, query_sets, update_sets
from lodgw.actions.publishing.stamping import settle_stamp, stamp
from lodgw.catalog.people import owners
from lodgw.catalog.public import commits, outbox
from lodgw.disk import despite_full_disk
from lodgw.errors import CancelledError, LodgwError
from lodgw.graph.access import REMOTE, GraphChanges
from lodgw.graph.generations import EMPTY
from lodgw.graph.remote.parts import Part, PartWriter
from lodgw.graph.writing import GraphWriter
from lodgw.home import Home
from lodgw.settings.store import TripleStore

WRITER_LOCK = "writer"
# Set from a commit to the outbox until the store has it and the sets' queries have run there.
_SETS_BEHIND_FACT = "store_behind"


class Committing(NamedTuple):
    connection: Connection
    commit_id: int


class PublicChange:
    def __init__(self, context: Context, generation: str) -> None:
        self._context = context
        self._home = context.home
        self._generation = generation
        self._writer: GraphWriter | PartWriter | None = None
        # Whether what is written leaves a remote store right, whatever it holds now.
        self._is_whole = False
        self.has_filled_outbox = False

    def start_afresh(self) -> None:
        """Let the next generation hold only what is written from here on."""
        self._generation = EMPTY
        if self._home.has_remote_store:
            self._is_whole = True
            self._start_outbox(clears=True)

    def start_mending(self) -> PartWriter:
        """For one who has compared a remote store with the catalog, and holds the outbox's lock."""
        self._is_whole = True
        return self._start_outbox()

    @property
    def graph(self) -> GraphChanges:
        """The next generation, cloned on first use, or the outbox of a remote store."""
        if self._writer is None:
            self._home.require_graph(self._generation)
            if self._home.has_remote_store:
                return self._start_outbox()
            self._generation = self._home.generations.clone(self._generation)
            self._writer = GraphWriter(self._home.generations.store_folder(self._generation))
        return self._writer

    def _start_outbox(self, *, clears: bool = False) -> PartWriter:
        def stage(part: Part) -> None:
            with self._home.catalog.write() as connection:
                outbox.stage_part(connection, part.packed())

        self._discard_staged()
        self._generation = REMOTE
        self._writer = PartWriter(
            stage, self._home.settings[TripleStore].statements_per_request, clears=clears
        )
        return self._writer

    def _discard_staged(self) -> None:
        with self._home.catalog.write() as connection:
            outbox.discard_staged(connection)

    @contextmanager
    def commit(self) -> Iterator[Committing]:
        """The transaction that makes the new generation current, or the outbox due, together with the
        block's own rows."""
        selections: Selections = {}
        if self._writer:
            self._writer.finish()
        if isinstance(self._writer, GraphWriter):
            self._writer = None
            self._home.generations.make_durable(self._generation)
            selections = evaluate_queries(self._context, self._generation)
        with self._home.catalog.write() as connection:
            commit_id = commits.add_commit(connection, self._generation)
            if self._writer:
                outbox.commit_staged(connection, commit_id, alone=self._is_whole)
                owners.set_fact(connection, _SETS_BEHIND_FACT, "yes")
            yield Committing(connection, commit_id)
            update_sets(connection, commit_id, selections)
            stamp(connection, commit_id)
        self.has_filled_outbox, self._writer = self.has_filled_outbox or bool(self._writer), None
        settle_stamp(self._home)

    def abandon(self) -> None:
        if self._writer:
            self._writer.close()
        if isinstance(self._writer, PartWriter):
            self._discard_staged()


@contextmanager
def public_change(context: Context, *, catches_up: bool = True) -> Iterator[PublicChange]:
    """Hold the writer's lock. Nothing changes unless the block runs `commit()` to its end."""
    home = context.home
    with home.lock(WRITER_LOCK, context.progress):
        settle_stamp(home)
        current = home.current_generation()
        home.generations.sweep(current)
        change = PublicChange(context, current)
        try:
            yield change
        finally:
            with despite_full_disk():
                change.abandon()
                home.generations.sweep(home.current_generation())
    if change.has_filled_outbox and catches_up:
        # The change is committed, so nothing here may make it look failed.
        with suppress(CancelledError), despite_full_disk():
            try:
                catch_up(context, announce=context.actor.local)
            except LodgwError as error:
                cause = f" {error}" if context.actor.site_administrator else ""
                context.progress.note(f"Warning: this is public, but SPARQL will show it only later.{cause}")


def is_behind(home: Home) -> bool:
    with home.catalog.read() as connection:
        return bool(owners.fact(connection, _SETS_BEHIND_FACT))


def catch_up(context: Context, *, announce: bool = True) -> int:
    """Send a remote store its outbox, then update the sets that queries define. Gives the parts sent."""
    home = context.home
    with home.lock(OUTBOX_LOCK, context.progress if announce else None):
        if announce:
            context.progress.stage("Updating the triplestore", store_lag(home).requests)
        sent = deliver(context)
    with home.catalog.write() as connection:
        # Without such sets, there is no need to wait for another writer.
        if not query_sets(connection) and not outbox.backlog(connection).parts:
            owners.set_fact(connection, _SETS_BEHIND_FACT, "")
    if is_behind(home) and not store_lag(home).requests:
        _update_query_sets(context)
    return sent


def _update_query_sets(context: Context) -> None:
    home = context.home
    with home.lock(WRITER_LOCK):
        settle_stamp(home)
        # A later commit's own catching up will see to them.
        if is_behind(home) and not store_lag(home).requests:
            generation = home.current_generation()
            if selections := evaluate_queries(context, generation):
                with PublicChange(context, generation).commit() as (connection, commit_id):
                    update_sets(connection, commit_id, selections)
            with home.catalog.write() as connection:
                owners.set_fact(connection, _SETS_BEHIND_FACT, "")


def tidy_after_writers(home: Home) -> None:
    """Unless a writer is at work, remove the old generations that their last reader has left, and settle
    the stamp of a writer who died."""
    with home.lock_if_free(WRITER_LOCK) as free:
        if free:
            settle_stamp(home)
            home.generations.sweep(home.current_generation())
