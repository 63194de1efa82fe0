"""Small exports of no particular schema, archives of them, and a look at what was imported."""

import io
import tarfile
import zipfile

from lodgw.actions.items.items import list_items
from lodgw.sources.fields import fields

DATASET = "museum/objects"


def export(*ids, title="Work"):
    objects = (
        f"  <object>\n    <id>{each}</id>\n    <title>{title} {each}</title>\n  </object>\n" for each in ids
    )
    return f"<export>\n{''.join(objects)}</export>\n"


def save(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred(members, compression=""):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=f"w:{compression}") as archive:
        for name, content in members.items():
            data = content.encode() if isinstance(content, str) else content
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


def oai_page(*records):
    """Each record is an identifier with its payload, or with None if it is deleted."""
    written = (
        f"<record><header><identifier>{name}</identifier></header><metadata>{payload}</metadata></record>\n"
        if payload is not None
        else f'<record><header status="deleted"><identifier>{name}</identifier></header></record>\n'
        for name, payload in records
    )
    body = f"<ListRecords>\n{''.join(written)}</ListRecords>"
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{body}</OAI-PMH>'


def values(found):
    """For each item that was read, its paths and values."""
    return [[each for each in fields(element) if each[1]] for element in found.elements]


def labels(context, name=DATASET, **filters):
    return [(each.id, each.label) for each in list_items(context, name, limit=1000, **filters).items]


def ids(context, name=DATASET, **filters):
    return [each for each, _ in labels(context, name, **filters)]
