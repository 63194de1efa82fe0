"""The sample collection: one LIDO record a file, about works in the public domain."""

from pathlib import Path

FOLDER = Path(__file__).resolve().parent


def files() -> list[Path]:
    return sorted(FOLDER.glob("*.xml"))
