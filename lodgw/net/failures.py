"""How a request fails."""

from lodgw.errors import InputError


class FetchError(InputError):
    """`status` is the server's HTTP status, if it answered. A `passing` failure is worth another try."""

    def __init__(
        self,
        cause: str,
        remedy: str = "",
        *,
        status: int | None = None,
        passing: bool = False,
        retry_after: float | None = None,
        body: bytes = b"",
    ) -> None:
        super().__init__(cause, remedy)
        self.status = status
        self.passing = passing
        self.retry_after = retry_after
        self.body = body


def broken(error: BaseException, where: str) -> FetchError:
    """A failure of the connection, in words."""
    if isinstance(error, TimeoutError):
        remedy = "Try again later, or raise the setting network.timeout_seconds."
        return FetchError(f"{where} did not answer in time.", remedy, passing=True)
    if isinstance(error, ConnectionRefusedError):
        remedy = "Check the address and the port, and that the server runs."
        return FetchError(f"{where} refused the connection.", remedy, passing=True)
    reason = getattr(error, "strerror", None) or "its answer broke off, or is of another protocol"
    return FetchError(f"The connection to {where} failed: {reason}.", "Try again later.", passing=True)
