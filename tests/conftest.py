import gc

import pytest
from hypothesis import HealthCheck, settings

from tests.support.command import run_here
from tests.support.paths import REFERENCE
from tests.support.station import Station

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# As on the command line, and for the same reason: a job makes many tuples and few cycles.
gc.set_threshold(500_000, 20, 20)


@pytest.fixture(scope="session")
def shared():
    if not REFERENCE.is_dir():
        pytest.skip("the published reference files are not in ../shared/reference")
    return REFERENCE


@pytest.fixture
def station(tmp_path):
    return Station(tmp_path / "station")


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture(scope="session")
def cli():
    return run_here
