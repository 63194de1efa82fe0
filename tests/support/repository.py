"""An OAI-PMH repository for tests to harvest, which can be told to misbehave."""

from contextlib import contextmanager

from tests.support.lido import lido_record
from tests.support.loopback import loopback


def envelope(content, date="2024-01-01T00:00:00Z"):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
        f"<responseDate>{date}</responseDate><request/>{content}</OAI-PMH>"
    ).encode()


def error(code):
    return envelope(f'<error code="{code}">Sorry</error>')


class FakeRepository:
    """`tamper(page_number, body)` stands between each page of records and the wire."""

    def __init__(self, count):
        self.now = "2024-01-01T12:00:00Z"
        self.granularity = "YYYY-MM-DDThh:mm:ssZ"
        self.deleted_record = "persistent"
        self.tamper = lambda _number, body: body
        self.records = {f"r{number}": ("2023-06-01T00:00:00Z", f"Work {number}") for number in range(count)}

    def change(self, moment, **titles):
        """A title of None deletes the record."""
        self.records |= {name: (moment, title) for name, title in titles.items()}
        self.now = moment[:10] + "T23:00:00Z"

    def __call__(self, request):
        arguments = request.arguments
        if arguments["verb"] == "ListRecords":
            return self._records(arguments)
        if arguments["verb"] == "Identify":
            return envelope(
                f"<Identify><repositoryName>Harbour</repositoryName><granularity>{self.granularity}"
                f"</granularity><deletedRecord>{self.deleted_record}</deletedRecord></Identify>"
            )
        if arguments["verb"] == "ListSets":
            spec, token = ("prints", "") if "resumptionToken" in arguments else ("paintings", "more")
            listed = f"<set><setSpec>{spec}</setSpec><setName>All {spec}</setName></set>"
            return envelope(f"<ListSets>{listed}<resumptionToken>{token}</resumptionToken></ListSets>")
        listed = "<metadataFormat><metadataPrefix>lido</metadataPrefix></metadataFormat>"
        return envelope(f"<ListMetadataFormats>{listed}</ListMetadataFormats>")

    def _records(self, arguments):
        since, _, number = arguments.get("resumptionToken", f"{arguments.get('from', '')}&1").partition("&")
        if len(since) > len(self.granularity):
            return error("badArgument")
        if arguments.get("metadataPrefix", "lido") != "lido":
            return error("cannotDisseminateFormat")
        names = [name for name, (stamp, _) in self.records.items() if stamp >= since]
        if not names or arguments.get("set", "paintings") != "paintings":
            return error("noRecordsMatch")
        end = int(number) * 2
        token = f"{since}&amp;{int(number) + 1}" if end < len(names) else ""
        listed = "".join(map(self._record, names[end - 2 : end]))
        resumption = f'<resumptionToken completeListSize="{len(names)}">{token}</resumptionToken>'
        return self.tamper(
            int(number), envelope(f"<ListRecords>{listed}{resumption}</ListRecords>", self.now)
        )

    def _record(self, name):
        stamp, title = self.records[name]
        header = f"<identifier>oai:harbour:{name}</identifier><datestamp>{stamp}</datestamp></header>"
        if title is None:
            return f'<record><header status="deleted">{header}</record>'
        return f"<record><header>{header}<metadata>{lido_record(name, title=title)}</metadata></record>"

    @property
    def lists(self):
        """The arguments of each request for records."""
        return [each.arguments for each in self.server.requests if each.arguments["verb"] == "ListRecords"]


@contextmanager
def repository(count):
    fake = FakeRepository(count)
    with loopback(fake) as fake.server:
        fake.url = f"{fake.server.url}/oai"
        yield fake
