"""Logs and metrics."""

from dataclasses import dataclass

from lodgw.errors import InputError
from lodgw.settings.loading import Section, setting

_CHOICES = {"format": ("text", "json"), "level": ("info", "warning", "error")}
_SHORTEST_TOKEN = 16


@dataclass(frozen=True)
class Log(Section):
    table = "log"

    format: str = setting("text", "How the server writes its log: `text`, or `json` for one object a line.")
    level: str = setting("warning", "The least grave that is logged: `info`, `warning` or `error`.")

    def __post_init__(self) -> None:
        for key, choices in _CHOICES.items():
            if (value := getattr(self, key)) not in choices:
                raise InputError(
                    f"The setting log.{key} is '{value}'.", f"Give one of: {', '.join(choices)}."
                )


@dataclass(frozen=True)
class Metrics(Section):
    table = "metrics"

    token: str = setting("", "The bearer token that reads `/metrics`. Without one, no metrics are kept.")

    def __post_init__(self) -> None:
        if 0 < len(self.token) < _SHORTEST_TOKEN:
            raise InputError(
                "The setting metrics.token is too short.", f"Give {_SHORTEST_TOKEN} characters or more."
            )
