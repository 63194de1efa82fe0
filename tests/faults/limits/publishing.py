import io
import itertools
import random
import time
from pathlib import Path

from lodgw.actions.exchange.sheets import write_xlsx
from lodgw.edm.repair import Defaults
from lodgw.identity import Uris
from lodgw.jobs.local import run_guarded
from lodgw.pipeline.outcome import Item
from lodgw.pipeline.recipe import Recipe
from lodgw.settings.publishing import Publishing
from lodgw.workers import Worker
from tests.faults.limits import MB, laughs, refusal, tries
from tests.support.catalogs import empty_catalog
from tests.support.lido import lido_record, write_lido
from tests.support.rabbitmq import own_queues

XSL = '<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f">'
XSD = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">'
EVERYTHING = " ".join(f"?s{n} ?p{n} ?o{n} ." for n in range(6))
RECIPE = Recipe(Uris("http://localhost"), "museum", Defaults(), {})


def maps(site, name, content, *sources):
    return site.cli("publish", "museum/medals", *sources, "--dry-run", "--mapping", site.file(name, content))


def runs_away(site, argument):
    """One item, and a stylesheet that calls itself for ever."""
    again = (
        f'<xsl:call-template name="again"><xsl:with-param name="p" select="{argument}"/></xsl:call-template>'
    )
    templates = '<xsl:template match="/"><a><xsl:call-template name="again"/></a></xsl:template>'
    start = '<xsl:param name="p" select="string-join((1 to 100000) ! current())"/>'
    templates += f'<xsl:template name="again">{start}{again}</xsl:template>'
    return maps(site, "a.xsl", f"{XSL}{templates}</xsl:stylesheet>", site.file("a.csv", "id,title\n1,Dawn\n"))


@tries("Time to transform")
def endless_transformation(site):
    site.lower(0.5)
    return runs_away(site, "$p")


@tries("Memory to transform")
def runaway_transformation(site):
    site.lower(200)
    return runs_away(site, "$p, upper-case($p[1])")


@tries("Items in a row")
def items_that_all_stop(site):
    worker, items = Worker(), [Item(str(number), "a", b"") for number in range(50)]
    site.stack.callback(worker.stop)
    return refusal(
        run_guarded, lambda _: worker.call(time.sleep, 60, seconds=0.01), RECIPE, items, Publishing()
    )


@tries("The query of a virtual set")
def set_query(site):
    site.lower(0.3)
    return site.cli("set", "define", "slow", "--query", f"SELECT (COUNT(*) AS ?n) {{ {EVERYTHING} }}")


@tries("A mapping or")
def large_mapping(site):
    return maps(site, "a.yaml", "# x\n" * 3 * MB)


@tries("A mapping or", says="(?i)alias|anchor")
def aliases(site):
    return maps(
        site,
        "a.yaml",
        "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1},' * 9}]\n" for n in range(1, 12)),
    )


@tries("A mapping or")
def large_stylesheet(site):
    return maps(site, "a.xsl", XSL + " " * 9 * MB + "</xsl:stylesheet>")


@tries("A mapping or", says="(?i)entit")
def entities_in_a_stylesheet(site):
    return maps(site, "a.xsl", laughs("a", f"{XSL}<!-- -->&e0;</xsl:stylesheet>"))


@tries("Nesting of a mapping")
def deep_mapping(site):
    return maps(site, "a.yaml", "fields: " + "[" * 200_000)


@tries("An XPath")
def xpath(site):
    return maps(site, "a.yaml", f"fields: {{title: '{'(' * 20_000}title{')' * 20_000}'}}")


@tries("Files of a target")
def schema_files(site):
    files = [
        site.file(f"{number}.xsd", f'{XSD}<xs:include schemaLocation="{number + 1}.xsd"/></xs:schema>')
        for number in range(400)
    ]
    return site.cli("schema", "add", "many", files[0])


@tries("Rows of an exported", is_dear=True)
def workbook_rows(site):
    return refusal(write_xlsx, io.BytesIO(), ["id"], itertools.repeat(()))


@tries("An id or a relation's")
def long_id_on_postgresql(site):
    site.set("catalog_url", site.stack.enter_context(empty_catalog(site.path, "postgresql")))
    site.path = Path(f"{site.path}-postgresql")
    # PostgreSQL packs a value before it measures it.
    long = random.Random(1).randbytes(4000).hex()
    site.cli(
        "publish", "museum/other", write_lido(site.path.with_name("a.xml"), [lido_record("1")]), expect=0
    )
    return site.cli("relation", "add", "museum/other", "1", "dc:relation", f"https://museum.example/{long}")


def on_workers(site):
    rabbit = site.stack.enter_context(own_queues(site.path.parent))
    for name, value in rabbit.settings.items():
        site.set(name.removeprefix("LODGW_"), value)
    site.set("workers.enabled", "true")


@tries("A run without")
def no_worker(site):
    site.lower(1)
    on_workers(site)
    return site.cli("publish", "museum/other", write_lido(site.path.with_name("a.xml"), [lido_record("9")]))
