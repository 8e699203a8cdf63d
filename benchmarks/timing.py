"""Whole processes timed side by side, as rows of the table in docs/performance.md."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from statistics import median

_RUNS = 5
# Short jobs vary the most, so they go on for this long.
_SHORT_SECONDS = 20
_LONG_SECONDS = 150


def ours(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "tccs_rdf", *map(str, arguments)]


def run(command: list[str]) -> tuple[float, float]:
    """The seconds, and the peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"failed: {' '.join(command)}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def _measure(commands: list[list[str]], prepare: Callable[[], object]) -> list[tuple[float, float]]:
    """Of each, the median seconds and the peak. They take turns, so that a busy spell slows all alike."""
    rounds: list[list[tuple[float, float]]] = []
    start = time.perf_counter()
    while time.perf_counter() - start < (_LONG_SECONDS if len(rounds) < _RUNS else _SHORT_SECONDS):
        prepare()
        rounds.append([run(command) for command in commands])
    return [(median(s for s, _ in runs), max(mb for _, mb in runs)) for runs in zip(*rounds, strict=True)]


def row(
    job: str,
    command: list[str],
    other: str = "",
    other_command: list[str] | None = None,
    prepare: Callable[[], object] = lambda: None,
) -> None:
    """`prepare` runs before each turn, and is not timed."""
    (seconds, megabytes), *others = _measure([command, *([other_command] if other_command else [])], prepare)
    comparison = " | | "
    for other_seconds, other_megabytes in others:
        ratios = f"{seconds / other_seconds:.3g} | {megabytes / other_megabytes:.2f}"
        comparison = f"{other}: {other_seconds:.2f} s, {other_megabytes:,.0f} MB | {ratios}"
    print(f"| {job} | {seconds:.2f} s, {megabytes:,.0f} MB | {comparison} |", flush=True)
