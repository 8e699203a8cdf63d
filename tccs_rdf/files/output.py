"""Writing results so that a failed or interrupted job leaves the old file as it was."""

import errno
import os
import re
import shutil
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from tccs_rdf.errors import TccsError, log, why_not
from tccs_rdf.files.controls import with_escapes
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.progress import stage

# What a file is called until it is whole.
DRAFTS = ".tccs-rdf-*.part"
_OPEN_FILES = 200
_STANDARD_OUTPUT = 1
_MOST_LINKS = 40


def format_of(given: str | None, output: Path | None, by_ending: Mapping[str, str], default: str) -> str:
    """The format that the user has named, or else that of the output's ending."""
    if given:
        return given
    note_ending(output, by_ending, default)
    return by_ending.get(output.suffix.lower() if output else "", default)


def note_ending(output: Path | None, known: Collection[str], written: str) -> None:
    """Logs an ending that names no format, since a report.pdf of plain text would surprise whoever opens it."""
    if output and output.suffix and output.suffix.lower() not in known:
        cause = f"the ending {output.suffix} names no format here, so {written} is written"
        log.info("%s: %s; the known endings are %s", output, cause, ", ".join(known))


def is_terminal(path: Path | None) -> bool:
    return (path is None or str(path) == "-") and sys.stdout is not None and sys.stdout.isatty()


def would_replace(path: Path) -> bool:
    """Whether writing to `path` takes the place of a file that is there."""
    is_file = str(path) != "-" and not _is_device_or_pipe(path) and path.exists()
    return is_file and _descriptor_named_by(path) is None


def write(chunks: str | bytes | Iterable[str], path: Path | None) -> None:
    """Writes text as UTF-8 to `path`, or to standard output. Raises BrokenPipeError if the reader has left."""
    texts = [chunks] if isinstance(chunks, str) else chunks
    with _opened(None if str(path) == "-" else path) as stream:
        if isinstance(texts, bytes):
            stream.write(texts)
        else:
            # A file or a pipe gets each value exactly as it is.
            shown = map(with_escapes, texts) if stream.isatty() else texts
            stream.writelines(text.encode(errors="backslashreplace") for text in shown)


def write_all(texts: Mapping[Path, str | bytes]) -> None:
    """Writes the files, and replaces none until all are written. Each stays open, hence `_OPEN_FILES` at a time."""
    paths = list(texts)
    protect_inputs(paths)
    for start in range(0, len(paths), _OPEN_FILES):
        with ExitStack() as stack:
            for path in paths[start : start + _OPEN_FILES]:
                stream = stack.enter_context(_opened(path))
                stream.write(text if isinstance(text := texts[path], bytes) else text.encode())
                stream.flush()


@contextmanager
def _opened(path: Path | None) -> Iterator[BinaryIO]:
    protect_inputs([path or _STANDARD_OUTPUT])
    opening: AbstractContextManager[BinaryIO]
    is_stream = True
    try:
        if path is None:
            opening = _standard_output()
        elif (descriptor := _descriptor_named_by(path)) is not None:
            opening = os.fdopen(descriptor, "wb", closefd=False)
        elif _is_device_or_pipe(path):
            opening = path.open("wb")
        else:
            opening, is_stream = replacing(path), False
        stage("" if is_stream else "writing")
        with opening as stream:
            yield stream
    except OSError as error:
        # Windows calls a closed pipe an invalid argument.
        is_closed = error.errno == errno.EINVAL and is_stream and sys.platform == "win32"
        if is_closed or isinstance(error, BrokenPipeError):
            raise BrokenPipeError(errno.EPIPE, "the reader has closed the pipe") from error
        raise TccsError(f"cannot be written: {why_not(error)}", str(path or "standard output")) from error


@contextmanager
def _standard_output() -> Iterator[BinaryIO]:
    if sys.stdout is None:
        raise OSError(errno.EBADF, "it is closed")
    try:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    except OSError:
        # At exit, Python would try to write the rest once more, and print a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


def _descriptor_named_by(path: Path) -> int | None:
    """The open file that a path such as /dev/stdout names. It may be a log, which must not be replaced."""
    for _ in range(_MOST_LINKS):
        place = os.path.join(os.path.realpath(path.parent), path.name)  # noqa: PTH118
        if match := re.fullmatch(rf"(?:/dev|/proc/{os.getpid()}(?:/task/\d+)?)/fd/(\d{{1,9}})", place):
            return int(match[1])
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def _is_device_or_pipe(path: Path) -> bool:
    # Merely asking after a Windows pipe would use up its connection.
    return str(path).lower().startswith("\\\\.\\pipe\\") or (path.exists() and not path.is_file())


@contextmanager
def replacing(path: Path, is_durable: bool = True) -> Iterator[BinaryIO]:
    """Opens a stream whose content takes the place of `path` once the block has ended without error.

    A file that has a checksum and can be made again need not be durable, which saves the wait for the disk.
    """
    target = Path(os.path.realpath(path))
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(DRAFTS.replace("*", os.urandom(6).hex()))
    try:
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            if is_durable:
                os.fsync(stream.fileno())
        # Windows has only the mode 'read-only', and could not delete a draft that has it.
        if target.exists() and sys.platform != "win32":
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
