import gc
import os
from collections import defaultdict

import pytest
from hypothesis import HealthCheck, settings

import tccs_rdf
from tests.support.command import run_here
from tests.support.paths import DEMO, FILL, REFERENCE, ROOT
from tests.support.release_1_4 import with_every_kind
from tests.support.station import Station

# The prepared model and shapes stay out of the cache folder of whoever runs the tests.
os.environ["XDG_CACHE_HOME"] = str(ROOT / "build" / "cache")
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# A job makes many tuples and few cycles, so the collector runs less often than by default.
gc.set_threshold(50_000, 20, 1000)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Marks the cases of a `sampled(n)` test as long, apart from n that are spread evenly over them."""
    cases = defaultdict(list)
    for item in items:
        if (marker := item.get_closest_marker("sampled")) and not item.get_closest_marker("long"):
            cases[item.path, item.originalname, *marker.args].append(item)
    for (_, _, count), alike in cases.items():
        kept = {len(alike) * step // count for step in range(count)}
        for index, item in enumerate(alike):
            if index not in kept:
                item.add_marker("long")
    # The collector need not walk through the libraries and the list of tests again and again.
    gc.freeze()


@pytest.fixture(scope="session")
def shared():
    if not REFERENCE.is_dir():
        pytest.skip("the published reference files are not in ../shared/reference")
    return REFERENCE


@pytest.fixture
def station(tmp_path):
    return Station(tmp_path / "station")


@pytest.fixture(scope="session")
def demo_1_4(tmp_path_factory):
    """The demo with its gaps filled, as XML of release 1.4.0."""
    folder = tmp_path_factory.mktemp("demo-1.4.0")
    assert tccs_rdf.convert(DEMO, to="xml", output=folder, target="1.4.0", fill=FILL).complete
    return folder


@pytest.fixture
def station_1_4(demo_1_4, tmp_path):
    """With an object of each kind that the demo lacks."""
    return with_every_kind(Station(tmp_path / "station-1.4.0", demo_1_4))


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
