"""Loading, searching and matching vocabularies, each beside a baseline.

python -m benchmarks.vocabularies [load] [search] [gold] [tiers] [--rows N]

It reads the reference data in the folder that LODGW_REFERENCE names.
"""

import argparse
import csv
import gzip
import itertools
import random
import statistics
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from pyoxigraph import Literal, RdfFormat, Store
from rapidfuzz import fuzz, process, utils

from benchmarks.measuring import lodgw, reference_data, target
from lodgw.actions.context import Context
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.publishing.publish import PublishOptions, publish
from lodgw.actions.vocabularies.loading import load_vocabulary
from lodgw.actions.vocabularies.terms import search_terms
from lodgw.actions.vocabularies.vocabularies import open_vocabulary
from lodgw.errors import InputError
from lodgw.home import Home
from lodgw.namespaces import SKOS
from lodgw.skos.matching import match

AAT = "skos/aat-2016.derived.nt.gz"
PARTS = ("load", "search", "gold", "tiers")

_SCAN = f"""
SELECT ?concept ?label WHERE {{
    {{ ?concept <{SKOS}prefLabel> ?label }} UNION {{ ?concept <{SKOS}altLabel> ?label }}
    FILTER CONTAINS(LCASE(STR(?label)), %s)
}}"""
_TATE = """target: lido
fields:
  id: accession_number
  title: title
  creator: {from: artist, split: "|"}
  date: dateText
  material: {from: medium%(aat)s}
  work_type: {from: classification%(aat)s}
  subject: {from: subjects, split: "|"%(aat)s}
  dimensions: dimensions
  record_link: url
  image: thumbnailUrl
  type: {value: IMAGE}
  language: {value: en}
  rights: {value: "http://rightsstatements.org/vocab/InC/1.0/"}
"""


def labels(context: Context) -> list[tuple[str, str]]:
    """Each preferred and alternative label of the AAT, with its concept."""
    entries = open_vocabulary(context.home, "aat").of_kind("concept")
    roles = ("prefLabel", "altLabel")
    return [
        (each.text, entry.uri) for entry in entries for role in roles for each in entry.texts.get(role, ())
    ]


def load(context: Context, data: Path) -> None:
    print(f"{'file':<48}{'concepts':>9}{'untyped':>9}{'seconds':>9}")
    for path in sorted((data / "skos").iterdir()):
        started = time.perf_counter()
        try:
            report = load_vocabulary(context, "each", [str(path)], dry_run=True)
        except InputError as error:
            print(f"refused: {error.cause}")
        else:
            seconds = time.perf_counter() - started
            print(f"{path.name:<48}{report.concepts:>9,}{report.untyped:>9,}{seconds:>9.1f}")


def typed_queries(texts: list[str], count: int) -> list[str]:
    """In equal parts: the start of a label, one of its words, all of it, and all of it with a slip."""
    chance = random.Random(1)

    def slip(text: str) -> str:
        position = chance.randrange(len(text))
        return text[:position] + chance.choice(["", *"aeinrst"]) + text[position + 1 :]

    forms: list[Callable[[str], str]] = [
        lambda text: text[: chance.randint(1, 8)],
        lambda text: chance.choice(text.split()),
        str,
        slip,
    ]
    return [form(text) for form, text in zip(itertools.cycle(forms), chance.sample(texts, count))]


def timed(run: Callable[[str], object], query: str) -> float:
    """Milliseconds of processor time, which other work on the machine disturbs least."""
    started = time.process_time()
    run(query)
    return 1000 * (time.process_time() - started)


def search(context: Context, data: Path) -> None:
    queries = typed_queries([text for text, _ in labels(context)], 1000)
    store = Store()
    with gzip.open(data / AAT) as file:
        store.bulk_load(file.read(), RdfFormat.N_TRIPLES)
    searches, scans = [], []
    for position, query in enumerate(queries):
        searches.append(timed(lambda text: search_terms(context, "aat", text), query))
        if position % 11 == 0:
            scans.append(timed(lambda text: list(store.query(_SCAN % Literal(text.lower()))), query))  # type: ignore[arg-type]
    ours, scan = (
        (statistics.median(each), statistics.quantiles(each, n=20)[-1]) for each in (searches, scans)
    )
    print(f"search, 20 results:   median {ours[0]:.1f} ms, 95th percentile {ours[1]:.1f} ms")
    print(f"SPARQL CONTAINS scan: median {scan[0]:.1f} ms, 95th percentile {scan[1]:.1f} ms")
    target("the scan's median over our 95th percentile", scan[0] / ours[1], at_least=10)


def gold(context: Context, data: Path) -> None:
    linked: dict[tuple[str, str], set[str]] = {}
    with (data / "gold/terms-to-aat.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            linked.setdefault((row["set"], row["term"]), set()).add(row["concept"])
    texts, uris = zip(*labels(context), strict=True)

    def by_ratio(term: str) -> list[str]:
        best = process.extract(term, texts, scorer=fuzz.ratio, processor=utils.default_process, limit=20)
        return list(dict.fromkeys(uris[position] for _, _, position in best))

    def by_search(term: str) -> list[str]:
        return [each.uri for each in search_terms(context, "aat", term, limit=5)]

    for name, rank in (("RapidFuzz ratio", by_ratio), ("lodgw", by_search)):
        ranked = [(rank(term), concepts) for (_, term), concepts in linked.items()]
        first, five = (
            sum(not concepts.isdisjoint(found[:size]) for found, concepts in ranked) for size in (1, 5)
        )
        print(f"{name}: first for {first}, in the first five for {five}, of {len(linked)} terms")
    index = open_vocabulary(context.home, "aat")
    accepted = {key: entry for key in linked if (entry := match(index, key[1], "en").entry)}
    others = [
        f"{key[1]} → {entry.label().text}" for key, entry in accepted.items() if entry.uri not in linked[key]
    ]
    print(
        f"accepted automatically: {len(accepted)}, of which {len(accepted) - len(others)} as linked; not:",
        others,
    )


def tiers(context: Context, data: Path, rows: int | None) -> None:

    table = context.home.path / "tate.csv"
    with gzip.open(
        data / "tables/tate-artworks.derived.csv.gz", "rt", encoding="utf-8", newline=""
    ) as source:
        every = list(csv.reader(source))
    with table.open("w", encoding="utf-8", newline="") as target:
        csv.writer(target).writerows([every[0], *every[1 :: len(every) // rows if rows else 1]])
    import_sources(context, "tate/works", [str(table)])
    for name, addition in (("without", ""), ("with", ", vocabulary: aat")):
        mapping = context.home.path / f"{name}.yaml"
        mapping.write_text(_TATE % {"aat": addition}, encoding="utf-8")
        started = time.perf_counter()
        report = publish(
            context, "tate/works", None, PublishSettings(mapping=str(mapping)), PublishOptions(dry_run=True)
        ).report
        print(f"Tate {name} the AAT: tiers {report.tiers}, {time.perf_counter() - started:.0f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"Any of {', '.join(PARTS)}; all if none is named.")
    parser.add_argument("--rows", type=int, help="About how many of Tate's rows to take, evenly spread.")
    arguments = parser.parse_args()
    if not set(arguments.parts) <= set(PARTS):
        parser.error(f"The parts are {', '.join(PARTS)}.")
    data = reference_data()
    with tempfile.TemporaryDirectory() as folder, closing(Home(Path(folder), {})) as home:
        context = Context(home)
        print("Loading the AAT:", lodgw(home.path, "vocab", "load", data / AAT, "--id", "aat"))
        parts = {"load": load, "search": search, "gold": gold}
        for name in arguments.parts or PARTS:
            print()
            if name == "tiers":
                tiers(context, data, arguments.rows)
            else:
                parts[name](context, data)


if __name__ == "__main__":
    main()
