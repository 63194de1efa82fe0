"""The log of a process that runs for long: as text or JSON, on standard error, without secrets."""

import dataclasses
import json
import logging
import re
from datetime import UTC, datetime
from typing import Any
from urllib.parse import unquote

from lodgw.settings import Settings
from lodgw.settings.loading import all_sections
from lodgw.settings.operating import Log

ACCESS = "lodgw.access"

_HIDDEN = "***"
_URL_PASSWORD = re.compile(r"(?<=://)([^\s:/@]*+:)([^\s/]+)(?=@)")
_SECRET_SHAPES = re.compile(
    r"((?:passw(?:or)?d|secret|token|api_?key)(?:=|%3D)|\bBearer |\blodgw_(?=[\w-]{43})"
    r"|/(?=[\w-]{43}(?![\w-])))[^\s&'\"]+",
    re.IGNORECASE,
)
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
# Shorter ones would blank out ordinary words.
_SHORTEST_SECRET = 6


def configure_logging(settings: Settings) -> None:
    """Pass `extra={"fields": {...}}` to give a JSON line more keys."""
    handler = logging.StreamHandler()
    handler.setFormatter(LogFormatter(settings))
    logging.basicConfig(handlers=[handler], level=settings[Log].level.upper(), force=True)
    logging.getLogger(ACCESS).setLevel(logging.INFO)
    logging.captureWarnings(True)


class LogFormatter(logging.Formatter):
    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._as_json = settings[Log].format == "json"
        self._secrets = _secrets(settings)

    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "message": record.getMessage(),
            **getattr(record, "fields", {}),
        }
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        line = {name: self._redacted(each) if isinstance(each, str) else each for name, each in line.items()}
        if self._as_json:
            return json.dumps(line)
        # A request must not be able to forge a line.
        message = _CONTROL.sub(" ", line["message"])
        return f"{line['time']} {record.levelname} {message}\n{line.get('exception', '')}".rstrip()

    def _redacted(self, text: str) -> str:
        for secret in self._secrets:
            text = text.replace(secret, _HIDDEN)
        return _SECRET_SHAPES.sub(rf"\1{_HIDDEN}", _URL_PASSWORD.sub(rf"\1{_HIDDEN}", text))


def _secrets(settings: Settings) -> list[str]:
    found = set()
    for section in all_sections():
        for key, value in dataclasses.asdict(settings[section]).items():
            if isinstance(value, str) and key in ("password", "token"):
                found.add(value)
            for _, password in _URL_PASSWORD.findall(str(value)):
                found |= {password, unquote(password)}
    return sorted((each for each in found if len(each) >= _SHORTEST_SECRET), key=len, reverse=True)
