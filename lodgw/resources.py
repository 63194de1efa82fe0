"""The data folders: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

VOCABULARIES = _ROOT / "vocabularies"
SHAPES = _ROOT / "shapes"
XSLT = _ROOT / "xslt"
WEB = _ROOT / "web"
