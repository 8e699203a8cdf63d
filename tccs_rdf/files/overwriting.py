"""No job writes over a file that it has read, under whatever name.

Opening a Source notes it here and writing asks here, so that a new kind of input cannot be forgotten.
"""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from tccs_rdf.errors import TccsError

# A path, or the descriptor of an open file.
File = Path | int

_INPUTS: ContextVar[set[object]] = ContextVar("inputs")


@contextmanager
def one_job(earlier: Iterable[object] = ()) -> Iterator[set[object]]:
    """Records the block's inputs, which it then cannot write to. A later block can go on with the yielded set."""
    inputs = set(earlier)
    token = _INPUTS.set(inputs)
    try:
        yield inputs
    finally:
        _INPUTS.reset(token)


def note_input(file: File) -> None:
    """Records a file as an input of the job. For --watch it also records the path, even if no file is there yet."""
    _INPUTS.get(set()).update(identities(file), [file] if isinstance(file, Path) else [])


def forget_input(file: File) -> None:
    """Takes a file off the job's inputs, if it was only looked at and ignored."""
    _INPUTS.get(set()).difference_update(identities(file))


def protect_inputs(outputs: Iterable[File | None]) -> None:
    """Raises if an output is an input. Every write does this, and a job may do it early, before long work."""
    for output in outputs:
        if output is not None and not _INPUTS.get(set()).isdisjoint(identities(output)):
            name = "standard output" if isinstance(output, int) else str(output)
            raise TccsError("is also an input, and would be overwritten; write to another place", name)


def identities(file: File) -> list[object]:
    """What is equal for all links to a file and all spellings of its name. A device or pipe has none."""
    try:
        # Resolved, since the folder in 'new/../input.xml' would be made.
        real = file if isinstance(file, int) else os.path.realpath(file)
        status = os.stat(real)  # noqa: PTH116
    except (OSError, ValueError):
        return []
    if not stat.S_ISREG(status.st_mode):
        return []
    # Some network drives number all their files 0.
    numbers = [(status.st_dev, status.st_ino)] if status.st_ino else []
    return [*numbers, *([] if isinstance(real, int) else [os.path.normcase(real)])]
