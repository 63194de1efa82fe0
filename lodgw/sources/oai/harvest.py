"""One harvest: fetch every page, then hand them over."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import closing
from datetime import UTC, datetime, timedelta

from lodgw.errors import InputError, did_you_mean
from lodgw.net.client import Client, FetchError
from lodgw.plain import timestamp
from lodgw.settings.sources import Sources
from lodgw.sources.interface import InputFile
from lodgw.sources.oai import window as windows
from lodgw.sources.oai.pages import Page, ProtocolError
from lodgw.sources.oai.repository import Identity, Repository
from lodgw.sources.oai.spool import Spool
from lodgw.sources.run import Run

# A server that filters may send many empty pages in a row. One that sends known records is going in circles.
MAX_EMPTY_PAGES = 1000
MAX_REPEATED_PAGES = 5

_KEEPS = "The harvest is incomplete, so nothing is deleted. Tell the repository's keeper."


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:24]


class Harvest:
    def __init__(self, url: str, run: Run) -> None:
        self._run = run
        client = Client.for_settings(run.settings, local=run.local, progress=run.progress)
        self._repository = Repository(url, client)
        self._shown = self._repository.shown
        options = run.options
        self._selecting = {"metadataPrefix": options.oai_prefix} | (
            {"set": options.oai_set} if options.oai_set else {}
        )
        self._selection = _digest(url, self._selecting)
        self._token_needs_prefix = False
        windows.given_dates(options)
        self._identity = self._identify()
        full_after = run.settings[Sources].full_harvest_days
        self._window = windows.plan(options, run.checkpoint, self._identity, full_after)

    def files(self) -> Iterator[InputFile]:
        run, window = self._run, self._window
        run.incremental = run.incremental or window.incremental
        if window.incremental:
            self._say_incremental()
        request = _digest(self._selection, window.since, window.until)
        run.resume_folder.mkdir(parents=True, exist_ok=True)
        with closing(Spool(run.resume_folder / f"oai-{self._selection}.sqlite", request)) as spool:
            self._fetch_all(spool)
            state = spool.state
            if state.announced and state.records < state.announced:
                message = f"The repository announced {state.announced:,} records, but sent {state.records:,}."
                run.lose("short-harvest", message, _KEEPS, self._shown)
            if not state.records and not window.incremental:
                spool.remove()
                raise self._nothing()
            try:
                yield from self._hand_over(spool)
            finally:
                # Pages that the importer refused would be refused again, however the repository mends them.
                spool.remove()
        # The importer keeps this only if nothing was lost.
        windows.remember(run.checkpoint, window, state.started)

    def _identify(self) -> Identity:
        try:
            return self._repository.identify()
        except (FetchError, ProtocolError) as error:
            if isinstance(error, FetchError) and error.passing:
                raise
            self._run.warn("no-identify", f"{error.cause} Dates are given to it in whole days.")
            return Identity()

    def _say_incremental(self) -> None:
        since = self._window.since
        self._run.note("incremental", f"Harvested only what changed{f' since {since}' if since else ''}.")
        if self._identity.deleted_record != "persistent":
            message = "The repository does not promise to report deletions."
            self._run.note("no-deletions", message, "Find them with --full.")

    def _fetch_all(self, spool: Spool) -> None:
        if spool.state.pages and not spool.state.token:
            spool.start_over()
        if resumed := spool.state.pages:
            self._run.note("resumed", f"Resumed an interrupted harvest after page {resumed:,}.")
        # A token may have expired during an interruption, and a new one during a long wait.
        for is_last_try in (False, True):
            try:
                self._follow(spool)
                return
            except InputError as error:
                if not spool.state.pages:
                    raise
                expired = isinstance(error, ProtocolError) and error.code == "badResumptionToken"
                if not expired or is_last_try:
                    self._interrupted(spool, error)
                    return
                self._run.note("restarted", "The resumption token had expired, so the harvest began again.")
                spool.start_over()

    def _interrupted(self, spool: Spool, error: InputError) -> None:
        state = spool.state
        state.failures += 1
        spool.save()
        stopped = (
            f"The harvest stopped at page {state.pages + 1:,}, after {state.records:,} records: {error.cause}"
        )
        if state.failures == 1 and not isinstance(error, ProtocolError):
            raise InputError(stopped, "Run the same command again to resume it from there.") from error
        # The repository is up, but cannot give this page. What came before it is better than nothing.
        self._run.lose("harvest-stopped", stopped, _KEEPS, self._shown)

    def _follow(self, spool: Spool) -> None:
        state, progress = spool.state, self._run.progress
        idle = 0
        is_staged = False
        while True:
            page = self._next(state.token) if state.pages else self._first(spool)
            if page is None:
                return
            is_known = bool(page.token) and spool.has_seen(page.token)
            new = spool.add(page)
            if not is_staged:
                progress.stage("Harvesting", state.announced)
            progress.advance(new if is_staged else state.records)
            is_staged = True
            if not page.token:
                return
            idle = 0 if new else idle + (MAX_EMPTY_PAGES // MAX_REPEATED_PAGES if page.identifiers else 1)
            # Some servers keep one token for a whole list, and that is no loop while it brings new records.
            if is_known and not new:
                why = "The resumption tokens go in a loop"
            elif idle < MAX_EMPTY_PAGES:
                continue
            elif page.identifiers:
                why = f"{MAX_REPEATED_PAGES} pages in a row only repeated records"
            else:
                why = f"{MAX_EMPTY_PAGES:,} pages in a row were empty"
            message = f"{why}, so the harvest stopped at page {state.pages:,}."
            self._run.lose("token-loop", message, _KEEPS, self._shown)
            return

    def _first(self, spool: Spool) -> Page | None:
        # Without the repository's own time, a day's overlap makes up for its clock and its time zone.
        spool.state.started = timestamp(datetime.now(UTC) - timedelta(days=1))
        in_days = self._window.arguments(seconds=False)
        dates = self._window.arguments(seconds="hh" in self._identity.granularity.lower())
        try:
            page = self._list(self._selecting | dates)
        except ProtocolError as error:
            if error.code == "cannotDisseminateFormat":
                raise InputError(error.cause, self._offer_formats() or error.remedy) from error
            if error.code != "badArgument" or dates == in_days:
                raise
            self._run.warn("granularity", "The repository announces seconds, but takes only whole days.")
            page = self._list(self._selecting | in_days)
        if page and page.date:
            spool.state.started = timestamp(page.date)
        elif not page and self._window.incremental:
            spool.state.started = self._run.checkpoint["since"]
        return page

    def _next(self, token: str) -> Page | None:
        if not self._token_needs_prefix:
            try:
                return self._list({"resumptionToken": token})
            except ProtocolError as error:
                if error.code != "badArgument":
                    raise
                self._token_needs_prefix = True
        return self._list({"resumptionToken": token, "metadataPrefix": self._run.options.oai_prefix})

    def _list(self, arguments: dict[str, str]) -> Page | None:
        try:
            return self._repository.ask("ListRecords", arguments)
        except ProtocolError as error:
            if error.code == "noRecordsMatch":
                return None
            raise

    def _offer_formats(self) -> str:
        try:
            return f"It offers: {', '.join(each.prefix for each in self._repository.formats())}."
        except InputError:
            return ""

    def _nothing(self) -> InputError:
        wanted, nearest = self._run.options.oai_set, ""
        try:
            specs = [each.spec for each in self._repository.sets()] if wanted else []
            nearest = "" if wanted in specs else did_you_mean(wanted, specs)
        except InputError:
            pass
        return InputError(
            f"{self._shown} has no records in this format, set and period.",
            nearest or "List its sets and formats with 'lodgw repository URL'.",
        )

    def _hand_over(self, spool: Spool) -> Iterator[InputFile]:
        run = self._run
        run.progress.stage("Importing", spool.state.records)
        for page in spool.pages():
            origin = f"page-{page.number:05}.xml"
            if page.junk:
                run.warn("text-around-page", f"Text around the XML was left out: {page.junk}", "", origin)
            if page.damage:
                message = f"The page is not well-formed XML: {page.damage.rstrip('.')}."
                run.warn("damaged-page", message, "Tell the repository's keeper.", origin)
            if page.superseded:
                run.note("repeated-records", "Some records came twice. The later one of each was kept.")
            yield InputFile(origin, page.body, media_type="text/xml", charset=page.charset, is_member=True)
