"""Whether two machines would make the same records of the same items."""

import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache
from importlib import metadata
from pathlib import Path

import lodgw
from lodgw.packing import digest
from lodgw.pipeline.outcome import Item, Outcome
from lodgw.pipeline.processing import process_batch
from lodgw.pipeline.recipe import Recipe, code_digest

Build = Mapping[str, str]

_LIBRARIES = "anyascii langcodes lxml pyoxigraph pyshacl rapidfuzz rdflib saxonche shacl xmlschema"
_OTHER_CODE = ("columns.py", "identity.py", "namespaces.py", "packing.py", "problems.py", "safexml.py")


@cache
def this_build() -> Build:
    package = Path(lodgw.__file__).parent
    files = [*(package / name for name in _OTHER_CODE), *sorted((package / "jobs").rglob("*.py"))]
    code = digest(code_digest(), *(file.read_bytes() for file in files))
    return {
        "lodgw": f"{lodgw.__version__}+{code[:12]}",
        "Unicode": unicodedata.unidata_version,
        **{name: _version(name) for name in _LIBRARIES.split()},
    }


def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "none"


def differences(theirs: Build, ours: Build) -> str:
    return ", ".join(
        f"{name} {theirs.get(name, 'none')} in place of {version}"
        for name, version in ours.items()
        if theirs.get(name) != version
    )


def process_as(build: Build, recipe: Recipe, items: Sequence[Item]) -> list[Outcome]:
    """The process that does the work may have started after an upgrade that its worker knows nothing of."""
    if different := differences(this_build(), build):
        raise RuntimeError(f"it was changed while it ran, and has {different}")
    return process_batch(recipe, items)
