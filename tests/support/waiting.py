"""Waiting for what another process or thread does."""

import time

# Only a failing test waits this long, so it allows for a very busy machine.
PATIENCE = 120


def until(condition, explain=lambda: "It never happened."):
    """The first true value of `condition`."""
    deadline, pause = time.monotonic() + PATIENCE, 0.005
    while not (found := condition()):
        assert time.monotonic() < deadline, explain()
        time.sleep(pause := min(1.5 * pause, 0.05))
    return found


def until_printed(process, log, text, times=1):
    """All that the process has written to the file `log`, once that holds the text."""
    until(lambda: process.poll() is not None or log.read_text().count(text) >= times, log.read_text)
    printed = log.read_text()
    assert printed.count(text) >= times, printed
    return printed
