"""A job that runs again whenever one of its files is saved.

It asks for the files' times and sizes, since notifications do not arrive from many network drives.
"""

import gc
import os
import time
from collections.abc import Callable, Collection, Iterable, Iterator
from pathlib import Path
from typing import NoReturn

from tccs_rdf.errors import TccsError, log
from tccs_rdf.files.overwriting import File, identities, one_job

_SECONDS = 0.25
_STANDARD_STREAMS = (1, 2)

# By path. A file that is not there has none.
_Stamps = dict[str, tuple[int, ...]]


def watch(job: Callable[[], None], paths: Collection[Path], output: Path | None) -> NoReturn:
    """Watches `paths`, what is in those that are folders, and each file that the job has read."""
    if any(str(path) == "-" or (path.exists() and not (path.is_file() or path.is_dir())) for path in paths):
        raise TccsError("--watch needs files; standard input or a pipe can be read only once")
    watched = {os.path.realpath(path) for path in paths}
    while True:
        started, before = time.time_ns(), _stamps(watched, output)
        with one_job() as read:
            try:
                job()
            except TccsError as error:
                # A half-finished edit is no reason to stop.
                log.error("%s", error)
        gc.collect()
        new = {identity for identity in read if isinstance(identity, str)} - watched
        watched |= new
        # One that was saved during its first run counts as changed.
        before = {path: stamp for path, stamp in _stamps(new, output).items() if stamp[0] < started} | before
        log.info("checked at %s; waiting for a change, until Ctrl+C", time.strftime("%H:%M:%S"))
        _wait(watched, output, before)


def _wait(watched: Collection[str], output: Path | None, before: _Stamps) -> None:
    """Until something has changed and then rested, since editors save in several steps."""
    last, has_changed = before, False
    while True:
        time.sleep(_SECONDS)
        now = _stamps(watched, output)
        if has_changed and now == last:
            return
        has_changed |= now != last
        last = now


def _stamps(paths: Iterable[str], output: Path | None) -> _Stamps:
    """Less what the job writes, which would set it off for ever."""
    outputs: list[File] = [*_STANDARD_STREAMS, *([output] if output else [])]
    written = {identity for file in outputs for identity in identities(file)}
    stamps: _Stamps = {}
    for path in (file for given in paths for file in _files(given)):
        try:
            status = Path(path).stat()
        except OSError:
            continue
        if written.isdisjoint(identities(Path(path))):
            stamps[os.path.normcase(path)] = status.st_mtime_ns, status.st_size, status.st_ino
    return stamps


def _files(path: str) -> Iterator[str]:
    if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises on a name that is too long
        yield path
    for folder, folders, names in os.walk(path):
        folders[:] = [name for name in folders if not name.startswith(".")]
        yield from (str(Path(folder, name)) for name in names if not name.startswith("."))
