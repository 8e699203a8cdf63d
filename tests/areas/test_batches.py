"""What keeps a run by area fast, counted and not timed."""

import gc

import pytest

import tccs_rdf
from tccs_rdf.areas import batches
from tccs_rdf.areas.ledger import Ledger
from tccs_rdf.rdf.index import Index
from tests.support.network import write_network
from tests.support.paths import FAULTY, ROOT

pytestmark = pytest.mark.long


@pytest.mark.parametrize(
    "options", [{"target": "1.4.0"}, {"also_shapes": ROOT / "shapes" / "rules" / "dps.ttl"}], ids=str
)
def test_a_run_with_options_has_the_batches_of_a_plain_run(tmp_path, monkeypatch, options):
    network, fetched, aspects = write_network(tmp_path / "network", 8), [], Ledger.aspects
    monkeypatch.setattr(batches, "_FEWEST_OBJECTS", 1)
    monkeypatch.setattr(batches, "_MOST_OBJECTS", 2500)
    monkeypatch.setattr(Ledger, "aspects", lambda self, areas: fetched.append(areas) or aspects(self, areas))
    tccs_rdf.validate(network, by_area=True)
    plain, fetched[:] = list(fetched), []
    tccs_rdf.validate(network, by_area=True, **options)
    assert 1 < len(plain) < 8
    assert fetched == plain


@pytest.mark.parametrize("target", ["1.1.1", "1.4.0"])
def test_a_batch_leaves_no_graph_for_the_cycle_collector(target):
    tccs_rdf.validate(FAULTY, by_area=True, target=target)
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        assert tccs_rdf.validate(FAULTY, by_area=True, target=target).findings
        gc.collect()
        assert not [garbage for garbage in gc.garbage if isinstance(garbage, Index)]
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
