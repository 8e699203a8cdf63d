"""A job that runs again whenever one of its files is saved.

It asks for the files' times and sizes, since notifications do not arrive from many network drives.
"""

import gc
import time
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, NoReturn

from tccs_rdf.errors import TccsError, log
from tccs_rdf.files.overwriting import File, identities, one_job
from tccs_rdf.files.paths import files_in

_SECONDS = 0.25
_STANDARD_STREAMS = (1, 2)


class _Stamp(NamedTuple):
    saved: int
    size: int
    # They differ if another file has taken its place, or a link leads elsewhere.
    identities: list[object]


# A file that is not there has none.
_Stamps = dict[Path, _Stamp]


def watch(job: Callable[[], None], paths: Collection[Path], output: Path | None) -> NoReturn:
    """Watches `paths`, what is in those that are folders, and each file that the job has tried to read.

    A path is kept as it was given, so that a link is followed to wherever it leads at the time.
    """
    if any(str(path) == "-" or (path.exists() and not (path.is_file() or path.is_dir())) for path in paths):
        raise TccsError("--watch needs files; standard input or a pipe can be read only once")
    watched = set(paths)
    while True:
        started, before = time.time_ns(), _stamps(watched, output)
        with one_job() as read:
            try:
                job()
            except TccsError as error:
                # A half-finished edit is no reason to stop.
                log.error("%s", error)
        gc.collect()
        new = {path for path in read if isinstance(path, Path)} - watched
        watched |= new
        # One that was saved during its first run counts as changed.
        before = {path: s for path, s in _stamps(new, output).items() if s.saved < started} | before
        log.info("checked at %s; waiting for a change, until Ctrl+C", time.strftime("%H:%M:%S"))
        _wait(watched, output, before)


def _wait(watched: Collection[Path], output: Path | None, before: _Stamps) -> None:
    """Waits until something has changed and then rested, since editors save in several steps."""
    last, has_changed = before, False
    while True:
        time.sleep(_SECONDS)
        now = _stamps(watched, output)
        if has_changed and now == last:
            return
        has_changed |= now != last
        last = now


def _stamps(paths: Iterable[Path], output: Path | None) -> _Stamps:
    """The stamps of the files, without those that the job writes, which would set it off for ever."""
    outputs: list[File] = [*_STANDARD_STREAMS, *([output] if output else [])]
    written = {identity for file in outputs for identity in identities(file)}
    stamps: _Stamps = {}
    for given in paths:
        with suppress(OSError, TccsError):
            for path in files_in(given) if given.is_dir() else [given]:
                if (own := identities(path)) and written.isdisjoint(own):
                    status = path.stat()
                    stamps[path] = _Stamp(status.st_mtime_ns, status.st_size, own)
    return stamps
