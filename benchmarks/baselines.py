"""What publishing is measured against. Each runs in a process of its own, and prints its figures."""

import json
import logging
import sys
import tarfile
import time
from pathlib import Path

from pyoxigraph import NamedNode, RdfFormat, Store


def plain(archive: Path, scratch: Path, every: int) -> dict[str, float]:
    """Our own XSLT and shapes, a record at a time through Saxon, rdflib, pySHACL and `Store.load`.

    It repairs nothing, renders nothing and keeps no catalog, so it does less than lodgw does.
    """
    import pyshacl
    from lxml import etree
    from rdflib import Graph

    from lodgw.edm.shapes import shapes_text
    from lodgw.mapping.lido import to_edm
    from lodgw.namespaces import LIDO

    logging.disable(logging.WARNING)
    shapes = Graph().parse(data=shapes_text(), format="turtle")
    store = Store(str(scratch / "plain"))
    records, unloadable, started = 0, 0, time.perf_counter()
    with tarfile.open(archive) as files:
        for number, member in enumerate(each for each in files if each.isfile()):
            if number % every:
                continue
            lido = next(etree.parse(files.extractfile(member)).iter(f"{{{LIDO}}}lido"))
            uri = f"http://localhost/resource/{number}"
            graph = Graph().parse(
                data=to_edm(etree.tostring(lido, encoding="utf-8")), format="xml", publicID=uri
            )
            pyshacl.validate(graph, shacl_graph=shapes, inplace=True)
            records += 1
            try:
                store.load(graph.serialize(format="nt"), RdfFormat.N_TRIPLES, to_graph=NamedNode(uri))
            except Exception:  # rdflib refuses an illegal URI with a bare Exception.
                unloadable += 1
    store.flush()
    return {"records": records, "unloadable": unloadable, "seconds": time.perf_counter() - started}


def floor(quads: Path, scratch: Path) -> dict[str, float]:
    """A bare bulk load of finished named graphs and of their merge."""
    merge = scratch / "merge.nt"
    with quads.open("rb") as lines:
        merge.write_bytes(b"".join(dict.fromkeys(line.rsplit(b" <", 1)[0] + b" .\n" for line in lines)))
    started = time.perf_counter()
    store = Store(str(scratch / "floor"))
    store.bulk_load(path=quads, format=RdfFormat.N_QUADS)
    store.bulk_load(path=merge, format=RdfFormat.N_TRIPLES)
    store.flush()
    return {"seconds": time.perf_counter() - started, "quads": len(store)}


if __name__ == "__main__":
    kind, source, folder, *rest = sys.argv[1:]
    print(json.dumps({"plain": plain, "floor": floor}[kind](Path(source), Path(folder), *map(int, rest))))
