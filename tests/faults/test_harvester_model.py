"""Whatever curators do, and whenever a harvester asks, its copy ends as what a plain model publishes."""

import tempfile
from contextlib import ExitStack, closing
from datetime import UTC, datetime, timedelta
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from lodgw.actions.context import Context
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.publishing.publish import PublishOptions, publish
from lodgw.actions.publishing.rollback import roll_back
from lodgw.actions.publishing.sets import define_set
from lodgw.actions.publishing.withdraw import withdraw
from lodgw.actions.runs.reports import PublicationRefusedError
from lodgw.catalog import columns
from lodgw.catalog.public.sets import Conditions
from lodgw.home import Home
from lodgw.server.oai import verbs
from tests.support.forking import EFFORT
from tests.support.installations import assert_sound
from tests.support.lido import lido_record, write_lido
from tests.support.oai import error_of, oai, texts
from tests.support.serving import app_client


class Work(NamedTuple):
    title: str
    type: str
    is_valid: bool


SETS = ("", "museum", "museum:a", "museum:b", "set.chosen")
TYPES = st.sampled_from(["IMAGE", "SOUND"])
DATASETS = st.sampled_from("ab")
IDS = st.sampled_from("12345")
WORKS = st.builds(Work, st.sampled_from(["Dawn", "Dusk"]), TYPES, st.sampled_from([True, True, True, False]))
EXPORTS = st.dictionaries(IDS, WORKS, min_size=1)


class Clock(datetime):
    """It moves only when told to. Otherwise most changes would share a second, and none could be missed."""

    moment = datetime(2030, 1, 1, tzinfo=UTC)

    @classmethod
    def now(cls, tz=None):
        return cls.moment


class Harvester:
    def __init__(self, client, spec):
        self._client, self._token, self._began = client, None, None
        self._arguments = {"metadataPrefix": "edm"} | ({"set": spec} if spec else {})
        self.copy = {}

    def take_page(self):
        arguments = {"resumptionToken": self._token} if self._token else self._arguments
        page = oai(self._client, verb="ListRecords", **arguments)
        assert error_of(page) in ("", "noRecordsMatch")
        if not self._token:
            self._began = page.findtext("{*}responseDate")
            assert datetime.fromisoformat(self._began) == Clock.moment
        for record in page.iterfind("{*}ListRecords/{*}record"):
            local_id = record.findtext("{*}header/{*}identifier").rpartition("/")[2]
            if record[0].get("status") == "deleted":
                self.copy.pop(local_id, None)
            else:
                self.copy[local_id] = record.findtext(".//{*}ProvidedCHO/{*}title")
        self._token = "".join(texts(page, "o:*/o:resumptionToken/text()"))
        if not self._token:
            self._arguments["from"] = self._began

    def catch_up(self):
        while self._token:
            self.take_page()
        self.take_page()
        while self._token:
            self.take_page()


class Gateway(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.stack = ExitStack()
        self.folder = Path(self.stack.enter_context(tempfile.TemporaryDirectory()))
        self.home = self.stack.enter_context(
            closing(Home(self.folder / "home", {"LODGW_OAI_PAGE_SIZE": "2"}))
        )
        self.context = Context(self.home)
        client = self.stack.enter_context(app_client(self.home))
        # One of each follows every step. The other comes now and then, and is overtaken between its pages.
        self.eager = {spec: Harvester(client, spec) for spec in SETS}
        self.casual = {spec: Harvester(client, spec) for spec in SETS}
        self.items, self.public, self.runs = {}, {"a": {}, "b": {}}, []

    @initialize(a=EXPORTS, b=EXPORTS)
    def begin(self, a, b):
        self.define_the_set("IMAGE", by_query=False)
        self.import_items("b", b)
        self.import_and_publish("a", a)

    @rule(dataset=DATASETS, export=EXPORTS)
    def import_items(self, dataset, export):
        records = [
            lido_record(local_id, work.title, type=work.type, **({} if work.is_valid else {"rights": None}))
            for local_id, work in export.items()
        ]
        import_sources(self.context, f"museum/{dataset}", [write_lido(self.folder / "export.xml", records)])
        self.items[dataset] = export

    @rule(dataset=DATASETS)
    def publish(self, dataset):
        items, before = self.items[dataset], self.public[dataset]
        accepted = self._unclaimed(dataset, {key: work for key, work in items.items() if work.is_valid})
        try:
            report = publish(
                self.context, f"museum/{dataset}", options=PublishOptions(allow_shrink=True)
            ).report
        except PublicationRefusedError:
            assert not accepted
            return
        assert report.added + report.updated + report.unchanged == len(accepted)
        invalid = sum(not work.is_valid for work in items.values())
        assert report.total == len(items) == len(accepted) + report.rejected + report.conflicts
        assert report.rejected <= invalid
        self._became(dataset, report, {key: work for key, work in before.items() if key in items} | accepted)

    @rule(dataset=DATASETS, export=EXPORTS)
    def import_and_publish(self, dataset, export):
        self.import_items(dataset, export)
        self.publish(dataset)

    @rule(dataset=DATASETS, ids=st.none() | st.sets(IDS, min_size=1))
    def withdraw(self, dataset, ids):
        ids = ids and ids & self.public[dataset].keys()
        left = {key: work for key, work in self.public[dataset].items() if ids is not None and key not in ids}
        self._became(dataset, withdraw(self.context, f"museum/{dataset}", ids), left)

    @rule(choice=st.integers(0, 20))
    def roll_back(self, choice):
        if self.runs:
            dataset, run, then = self.runs[choice % len(self.runs)]
            report = roll_back(self.context, f"museum/{dataset}", run, allow_shrink=True)
            self._became(dataset, report, self._unclaimed(dataset, then))

    @rule(type=TYPES, by_query=st.booleans())
    def define_the_set(self, type, by_query):
        query = f'SELECT ?work {{ ?work a edm:ProvidedCHO ; edm:type "{type}" }}'
        definition = (
            {"query": query} if by_query and EFFORT > 1 else {"conditions": Conditions(types=(type,))}
        )
        define_set(self.context, "chosen", **definition)
        self.chosen = type

    @rule(seconds=st.integers(0, 1))
    def harvest_a_page(self, seconds):
        Clock.moment += timedelta(seconds=seconds)
        for harvester in self.casual.values():
            harvester.take_page()

    @invariant()
    def eager_copies_are_right(self):
        # The next change falls in the very second of this harvest, and the last one did not.
        Clock.moment += timedelta(seconds=1)
        self._compare(self.eager)

    def teardown(self):
        with self.stack:
            self._compare(self.casual)
            assert_sound(self.home)

    def _unclaimed(self, dataset, works):
        other = self.public["b" if dataset == "a" else "a"]
        return {key: work for key, work in works.items() if key not in other}

    def _became(self, dataset, report, after):
        before = self.public[dataset]
        assert report.deleted == len(before.keys() - after.keys())
        assert report.added + report.updated == len(after.items() - before.items())
        self.public[dataset] = after
        self.runs.append((dataset, report.id, after))

    def _compare(self, harvesters):
        for spec, harvester in harvesters.items():
            harvester.catch_up()
            assert harvester.copy == {
                local_id: work.title
                for dataset, works in self.public.items()
                for local_id, work in works.items()
                if spec in ("", "museum", f"museum:{dataset}")
                or (spec, work.type) == ("set.chosen", self.chosen)
            }, spec


def test_an_incremental_harvester_ends_with_what_is_published(monkeypatch):
    monkeypatch.setattr(columns, "datetime", Clock)
    monkeypatch.setattr(verbs, "time", SimpleNamespace(time=lambda: Clock.moment.timestamp()))
    chosen = settings(
        max_examples=3 * EFFORT,
        stateful_step_count=16,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(Gateway, settings=chosen)
