"""The one way to change what is public: all of it or none of it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.set_membership import Selections, evaluate_queries, update_sets
from lodgw.catalog import commits
from lodgw.catalog.columns import now
from lodgw.graph.generations import EMPTY
from lodgw.graph.writing import GraphWriter
from lodgw.home import Home

WRITER_LOCK = "writer"
_RESTAMP_ATTEMPTS = 5


class Committing(NamedTuple):
    connection: Connection
    commit_id: int


class PublicChange:
    def __init__(self, context: Context, generation: str) -> None:
        self._context = context
        self._home = context.home
        self._generation = generation
        self._writer: GraphWriter | None = None

    def start_afresh(self) -> None:
        """Let the next generation hold only what is written from here on."""
        self._generation = EMPTY

    @property
    def graph(self) -> GraphWriter:
        """The next generation, cloned on first use."""
        if self._writer is None:
            self._generation = self._home.generations.clone(self._generation)
            self._writer = GraphWriter(self._home.generations.store_folder(self._generation))
        return self._writer

    @contextmanager
    def commit(self) -> Iterator[Committing]:
        """The transaction that makes the new generation current, together with the block's own rows."""
        selections: Selections = {}
        if self._writer:
            self._writer.finish()
            self._writer = None
            self._home.generations.make_durable(self._generation)
            selections = evaluate_queries(self._context, self._generation)
        with self._home.catalog.write() as connection:
            commit_id = commits.add_commit(connection, self._generation)
            yield Committing(connection, commit_id)
            update_sets(connection, commit_id, selections)
            stamp = commits.stamp_commit(connection, commit_id)
        # A harvester who asked after the stamp, but before the transaction ended, will ask next from that
        # later second. So the stamp moves on until it is the second in which it became visible.
        for _ in range(_RESTAMP_ATTEMPTS):
            if now() <= stamp:
                break
            with self._home.catalog.write() as connection:
                stamp = commits.stamp_commit(connection, commit_id)

    def abandon(self) -> None:
        if self._writer:
            self._writer.close()


@contextmanager
def public_change(context: Context) -> Iterator[PublicChange]:
    """Hold the writer's lock. Nothing changes unless the block runs `commit()` to its end."""
    home = context.home
    with home.lock(WRITER_LOCK, context.progress):
        current = home.current_generation()
        home.generations.sweep(current)
        change = PublicChange(context, current)
        try:
            yield change
        finally:
            change.abandon()
            home.generations.sweep(home.current_generation())


def sweep_generations(home: Home) -> None:
    """Remove old generations that their last reader has left, unless a writer is at work."""
    with home.lock_if_free(WRITER_LOCK) as free:
        if free:
            home.generations.sweep(home.current_generation())
