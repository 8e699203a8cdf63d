"""Where the work on the areas runs."""

from dataclasses import dataclass

from tccs_rdf.errors import TccsError
from tccs_rdf.files.sources import PathLike


@dataclass(frozen=True)
class Workplace:
    # The number of local processes.
    jobs: int
    # The address of a Dask cluster.
    scheduler: str | None
    # The folder that keeps results from one run to the next.
    cache: PathLike | None

    def __post_init__(self) -> None:
        if self.jobs < 1 or (self.scheduler and self.jobs > 1):
            raise TccsError("give either a number of jobs, which is at least 1, or a scheduler")
