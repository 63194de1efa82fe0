"""How long work tells its caller where it stands."""


class Progress:
    """Reports nothing. A front end subclasses it, and may raise CancelledError from any method."""

    def stage(self, label: str, total: int | None = None) -> None:
        """A new stage begins, with `total` steps if that is known."""

    def advance(self, steps: int = 1) -> None:
        """Steps of the current stage are done."""

    def note(self, message: str) -> None:
        """A line for the log that the user should see."""
