"""One line on a terminal that says what a long job is doing."""

import logging
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from tccs_rdf.errors import log

T = TypeVar("T")

# A job that is done sooner shows nothing.
_QUIET_SECONDS = 1.5
_TICK_SECONDS = 0.25


class _Line:
    def __init__(self) -> None:
        self.doing = ""
        self.ended = threading.Event()
        self._lock = threading.Lock()
        self._started = time.monotonic()
        self._not_before = self._started + _QUIET_SECONDS
        self._width = 0

    def keep_drawn(self) -> None:
        while not self.ended.wait(_TICK_SECONDS):
            with self._lock:
                if self.doing and (moment := time.monotonic()) >= self._not_before:
                    self._draw(f"{self.doing} ({moment - self._started:.0f} s)")

    def make_room(self, _record: logging.LogRecord | None = None) -> bool:
        """Clears the line before something else is printed. As a filter of the log, it lets every record pass."""
        with self._lock:
            self._not_before = max(self._not_before, time.monotonic() + _TICK_SECONDS)
            if self._width:
                self._draw("")
        return True

    def _draw(self, text: str) -> None:
        # Older Windows consoles print escape sequences as text.
        print(f"\r{text:<{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(text)


_LINE: ContextVar[_Line | None] = ContextVar("line", default=None)


@contextmanager
def showing() -> Iterator[None]:
    """Shows the line during the block, if there is a terminal. Otherwise the other functions here do nothing."""
    if _LINE.get() or not (sys.stderr and sys.stderr.isatty()):
        yield
        return
    line = _Line()
    token = _LINE.set(line)
    log.addFilter(line.make_room)
    threading.Thread(target=line.keep_drawn, daemon=True).start()
    try:
        yield
    finally:
        stage("")
        line.ended.set()
        log.removeFilter(line.make_room)
        _LINE.reset(token)


def stage(doing: str) -> None:
    """Sets what the line says. An empty text takes the line away."""
    if line := _LINE.get():
        line.doing = doing
        if not doing:
            line.make_room()


def with_progress(items: Iterable[T], doing: str, total: int | None = None) -> Iterator[T]:
    """Yields the items, and shows how many are done."""
    stage(doing)
    for done, item in enumerate(items, 1):
        yield item
        stage(f"{doing}: {done:,}{f' of {total:,}' if total else ''}")
