"""Using the workspace as a browser without scripts would, and a small collection to use it on."""

import io
import re
from urllib.parse import parse_qsl, urlencode, urljoin, urlsplit

from lxml import html

from lodgw.actions.accounts.roles import present_actor
from lodgw.actions.context import Context
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import find_kind
from lodgw.catalog.work import jobs
from lodgw.errors import LodgwError
from lodgw.plain import plain
from lodgw.typed import typed
from tests.support.accounts import signed_in_client

MARKUP = "<i>Heron</i> & <script>alert(1)</script>"
PICTURES = "https://pictures.example"
WORKS = f"""\
Inv. No.;Title;Artist;Date;Material;Object type;Keywords;Image URL;Gallery
S 1;Heron at the weir;Ann Lee;c.1905–10;iron;sculpture;bird;{PICTURES}/1.jpg;Hall
S 2;{MARKUP};Bo Ek;1921;bronze;sculpture;trade;{PICTURES}/2.jpg;Store
S 3;Ferryman’s daughter;Ann Lee;1912;bronze;sculpture;river;{PICTURES}/3.jpg;Hall
S 4;Nets drying;Cleo Marsh;1899;oak;relief;fishing;;Hall
"""


def do_waiting_jobs(home):
    """Each by its own kind's code, but in this process, which saves a second a job."""
    while True:
        with home.catalog.read() as connection:
            waiting = jobs.page_of_jobs(connection, None, "", ["queued"], 100, 0)[1]
            if not waiting:
                return
            order = jobs.order_of(connection, waiting[-1].id)
            context = Context(home, present_actor(connection, order.user_id))
        kind = find_kind(order.kind)
        try:
            outcome = kind.run(
                context, typed(kind.Parameters, order.parameters), JobFiles.of(home, order.folder)
            )
            ending = {"state": "done", **plain(outcome)}
        except LodgwError as error:
            ending = {"state": "failed", "error": error.cause, "remedy": error.remedy}
        with home.catalog.write() as connection:
            jobs.end_job(connection, waiting[-1].id, **ending)


def file(name, content):
    return io.BytesIO(content.encode() if isinstance(content, str) else content), name


class Visitor:
    """Follows links and sends forms by what they say. It waits for jobs, as the pages' scripts do."""

    def __init__(self, app, home, login):
        self.client, self.home = signed_in_client(app, home, login), home

    def open(self, address, method="GET", data=None):
        response = self.client.open(
            address, method=method, data=data, buffered=True, headers={"Accept": "text/html"}
        )
        do_waiting_jobs(self.home)
        if response.location:
            return self.open(response.location)
        self.address, self.response, self.status = address, response, response.status_code
        if response.mimetype == "text/html":
            self.page = html.fromstring(response.text)
            if starting := self.page.xpath("//form[@data-start]//button"):
                return self._send(starting[0], {})
        return self

    @property
    def text(self):
        return " ".join(self.page.find(".//main").text_content().split())

    def _named(self, tag, label):
        found = [
            each
            for each in self.page.xpath(f"//main//{tag}[not(ancestor::*[@class='workspace-bar'])]")
            if label in " ".join(f"{each.get('aria-label', '')} {each.text_content()}".split())
        ]
        assert found, f"No {tag} '{label}' in: {self.text}"
        return found[0]

    def offers(self, label):
        return any(label in each.text_content() for each in self.page.iterfind(".//main//button"))

    def follow(self, label):
        return self.open(urljoin(self.address, self._named("a", label).get("href")).partition("#")[0])

    def press(self, label, **fields):
        return self._send(self._named("button", label), fields)

    def _send(self, button, fields):
        owner = button.get("form")
        form = self.page.get_element_by_id(owner) if owner else next(button.iterancestors("form"))
        assert set(fields) <= {each.name for each in form.inputs}, "The form has no such field."
        data = {}
        for name, value in form.form_values():
            data.setdefault(name, []).append(value)
        if button.get("name"):
            data[button.get("name")] = button.get("value")
        data |= fields
        target = form.get("action") or self.address
        if form.method == "GET":
            return self.open(f"{urlsplit(target).path}?{urlencode(data, doseq=True)}")
        return self.open(target, "POST", data)

    def create(self, title):
        return self.open("/workspace/").follow("New dataset").press("Create the dataset", title=title)

    def crawl(self, start):
        """One page of each kind that links lead to from there, by address."""
        waiting, kinds, pages = [start], set(), {}
        while waiting:
            address = waiting.pop(0)
            parts = urlsplit(address)
            told = [
                key if key in ("id", "q", "path", "fix", "number") else key + value
                for key, value in parse_qsl(parts.query)
            ]
            kind = re.sub(r"\d+", "", f"{parts.path}{sorted(told)}") if "/runs/" not in address else address
            if kind in kinds or not parts.path.startswith("/workspace/") or "mapping" in parts.path:
                continue
            kinds.add(kind)
            self.open(address)
            assert self.status == 200, f"{address}: {self.text}"
            if self.response.mimetype == "text/html":
                pages[self.address] = self.page
                links = self.page.xpath("//main//a[not(ancestor::*[@class='workspace-bar'])]/@href")
                waiting += [urljoin(self.address, each).partition("#")[0] for each in links]
        return pages
