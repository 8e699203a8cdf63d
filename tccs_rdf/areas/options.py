"""The options that say whether a job runs by area, and where the areas are then worked on."""

from dataclasses import dataclass

from tccs_rdf.errors import TccsError
from tccs_rdf.options import PathLike, option


@dataclass(frozen=True)
class AreaOptions:
    by_area: bool = option(False, "Work through a network area by area, in bounded memory.")
    jobs: int = option(1, "With --by-area: the number of local processes.")
    scheduler: str | None = option(
        None, "With --by-area: use this Dask cluster.", "ADDRESS", is_about_server=True
    )
    cache: PathLike | None = option(
        None, "With --by-area: keep results here, and check only what changed.", "DIR"
    )

    def __post_init__(self) -> None:
        if not self.by_area and (self.jobs != 1 or self.scheduler):
            raise TccsError("--jobs and --scheduler need --by-area")
        if not self.by_area and self.cache:
            raise TccsError("--cache needs --by-area")
        if self.jobs < 1 or (self.scheduler and self.jobs > 1):
            raise TccsError("give either a number of jobs, which is at least 1, or a scheduler")
