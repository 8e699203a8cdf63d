"""Running tasks here, in local processes or on a Dask cluster, through one interface."""

import gc
import multiprocessing
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from typing import Any, TypeVar
from uuid import uuid4

from tccs_rdf.areas import cluster
from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.errors import TccsError, log

T = TypeVar("T")
Submit = Callable[..., Any]

# Tasks under way for each worker. More would keep more areas in memory.
_AHEAD = 3
# On Windows, Python refuses a pool of more processes than this.
_MOST_ON_WINDOWS = 61


class Workers:
    def __init__(self, submit: Submit | None, count: int) -> None:
        self._submit = submit
        self.count = count

    def map(self, job: Callable[..., T], tasks: Iterable[tuple[Any, ...]]) -> Iterator[T]:
        """Runs the job for each task, and yields the results in order. It raises if any task fails."""
        if self._submit is None:
            yield from (_Call(job, task)() for task in tasks)
            return
        waiting: deque[Any] = deque()
        try:
            for task in tasks:
                waiting.append(self._submit(_Call(job, task)))
                if len(waiting) >= _AHEAD * self.count:
                    yield waiting.popleft().result()
            while waiting:
                yield waiting.popleft().result()
        except TccsError:
            raise
        except Exception as error:
            raise TccsError(
                f"a worker failed, so there is no result: {type(error).__name__}: {error}"
            ) from error


@contextmanager
def workers(areas: AreaOptions) -> Iterator[Workers]:
    with ExitStack() as stack:
        if areas.scheduler:
            yield _on_cluster(areas.scheduler, stack)
        elif (jobs := areas.jobs) > 1:
            if sys.platform == "win32" and jobs > _MOST_ON_WINDOWS:
                jobs = _MOST_ON_WINDOWS
                log.info("using %d jobs, which is the most that Windows allows", jobs)
            context = multiprocessing.get_context("spawn")
            pool = ProcessPoolExecutor(jobs, context, _start_process, gc.get_threshold())
            stack.callback(pool.shutdown, cancel_futures=True)
            yield Workers(pool.submit, jobs)
        else:
            yield Workers(None, 1)


def _start_process(*gc_threshold: int) -> None:
    gc.set_threshold(*gc_threshold)
    # Ctrl-C is for the main process to deal with.
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _on_cluster(address: str, stack: ExitStack) -> Workers:
    """Connects to the workers of a Dask cluster, whose scheduler runs a lost worker's tasks again."""
    try:
        client = cluster.connected(address, stack)
    except ImportError:
        raise TccsError("a scheduler needs Dask: install tccs-rdf with its 'dask' extra") from None

    def submit(call: _Call) -> Any:
        return client.submit(call, key=f"{call.job.__name__}-{uuid4().hex}", pure=False)

    return Workers(submit, max(sum(client.nthreads().values()), 1))


class _Call:
    """A task as one object, so that Dask does not look through its arguments for tasks of its own."""

    def __init__(self, job: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        self.job = job
        self._arguments = arguments

    def __call__(self) -> Any:
        # The command line collects rarely. Without this, the remains of earlier tasks would pile up.
        gc.collect(1)
        return self.job(*self._arguments)
