"""Publishing on workers, in the background, beside a local run to compare it with."""

import threading
from concurrent.futures import Future
from contextlib import closing, contextmanager

from sqlalchemy import select

from lodgw.actions.context import Context
from lodgw.actions.publishing.publish import publish
from lodgw.actions.runs.reports import list_entries
from lodgw.catalog.tables.published import documents, outputs, records
from lodgw.errors import CancelledError
from lodgw.home import Home
from lodgw.packing import unpack
from lodgw.progress import Progress
from tests.support.publishing import DATASET
from tests.support.rabbitmq import variables
from tests.support.waiting import PATIENCE, until


class Publisher(Progress):
    def __init__(self, home):
        self.context = Context(home, progress=self)
        self.home, self.log, self.cancelled = home, "", False

    def note(self, message):
        self.log += f"{message}\n"

    def advance(self, steps=1):
        if self.cancelled:
            raise CancelledError("Cancelled.")

    def start(self, *arguments):
        self._outcome = Future()
        threading.Thread(target=self._run, args=arguments, daemon=True).start()
        return self

    def _run(self, *arguments):
        try:
            self._outcome.set_result(publish(self.context, DATASET, *arguments).report)
        except BaseException as error:
            self._outcome.set_exception(error)

    def says(self, text):
        until(lambda: text in self.log or self._outcome.done(), lambda: self.log)
        assert text in self.log, self._outcome.result()

    def report(self):
        return self._outcome.result(PATIENCE)


@contextmanager
def publisher_on(rabbit, path, environment=None, **settings):
    environment = rabbit.settings | variables(workers_enabled=True, **settings) | (environment or {})
    with closing(Home(path, environment)) as home:
        publisher = Publisher(home)
        try:
            yield publisher
        finally:
            publisher.cancelled = True


def results(context):
    """Every byte of every public document, each record's facts, and each item's verdict and problems."""
    columns = [each for each in outputs.c if each.name != "id"]
    query = select(documents.c.content, records.c.slug, documents.c.format, *columns).select_from(
        records.join(outputs).join(documents, documents.c.output_id == outputs.c.id)
    )
    with context.home.catalog.read() as connection:
        public = {(row[1], row[2]): (unpack(row[0]), *row[3:]) for row in connection.execute(query)}
    entries = list_entries(context, DATASET, limit=10_000)
    return public, [(each.local_id, each.status, each.problems) for each in entries]
