"""The schematic's layout, judged by the geometry of its lines."""

import cmath
from dataclasses import replace

import pytest
from hypothesis import given, settings, strategies as st

from tccs_rdf.report.plan.layout.schematic import schematic
from tccs_rdf.report.plan.layout.topology import Switch, Topology
from tests.support.plan_faults import false_crossings, point_at, torn, wrong_sides
from tests.support.sketches import FIGURES, FLYOVER, station, tangle

SEEDS = st.integers(0, 10_000)


def true_layout(topology):
    drawn = schematic(topology, {}, [])
    assert false_crossings(topology, drawn.lines, drawn.bridges) == []
    assert torn(topology, drawn.lines, drawn.bridges) == []
    assert wrong_sides(topology, drawn.lines) == drawn.wrong_sides == []
    return drawn


def swapped(topology, number):
    toe, left, right = topology.switches[number]
    switches = [*topology.switches[:number], Switch(toe, right, left), *topology.switches[number + 1 :]]
    return replace(topology, switches=switches)


def test_the_counts_see_what_is_untrue():
    fork = Topology([1, 1, 1], [((0, False), (1, True)), ((0, False), (2, True))], [], [])
    fork = replace(fork, switches=[Switch((0, False), (1, True), (2, True))])
    toe, up, down = [(0, 0, 0), (1, 10, 0)], [(0, 10, 0), (1, 20, -5)], [(0, 10, 0), (1, 20, 5)]
    assert wrong_sides(fork, [toe, up, down]) == false_crossings(fork, [toe, up, down], []) == []
    assert wrong_sides(fork, [toe, down, up]) == [0]
    assert len(false_crossings(fork, [toe, up, [(0, 10, 0), (0.5, 15, 5), (1, 15, -9)]], [])) == 1
    assert false_crossings(fork, [toe, up, up], [])
    assert len(torn(fork, [toe, up, [(0, 11, 0), (1, 20, 5)]], [])) == 1


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_is_true_whichever_way_its_elements_point(name):
    for seed in range(8):
        drawn = true_layout(FIGURES[name].shuffled(seed).topology())
        assert drawn.bridges == drawn.unsided == drawn.untrue_joints == drawn.broken_slips == []


@pytest.mark.long
@settings(max_examples=40)
@given(SEEDS, st.integers(2, 9), st.integers(1, 16))
def test_a_station_on_flat_ground_is_true_and_needs_no_bridge(seed, tracks, steps):
    assert true_layout(station(seed, tracks, steps).topology()).bridges == []


@pytest.mark.long
@settings(max_examples=20)
@given(SEEDS)
def test_a_station_with_flyovers_is_true(seed):
    true_layout(station(seed, 6, 10, flyovers=4).topology())


@pytest.mark.long
@settings(max_examples=150)
@given(SEEDS)
def test_any_tangle_is_true(seed):
    true_layout(tangle(seed))


@pytest.mark.long
def test_a_station_of_a_thousand_elements_is_true():
    topology = station(1, 8, 140).topology()
    assert len(topology.lengths) > 1000
    assert true_layout(topology).bridges == []


def test_a_flyover_has_a_bridge_for_each_track_under_it():
    for seed in range(8):
        assert len(true_layout(FLYOVER.shuffled(seed).topology()).bridges) == 2


def test_a_switch_with_its_sides_swapped_is_drawn_so_and_shows_as_a_bridge():
    assert len(true_layout(swapped(FIGURES["passing loop"].topology(), 0)).bridges) == 1


def test_a_slip_whose_switches_disagree_is_not_drawn_as_one():
    assert true_layout(swapped(FIGURES["double slip"].topology(), 0)).broken_slips == [0]


@pytest.mark.parametrize("name", ["single slip", "double slip"])
def test_a_slip_is_two_straight_lines_with_its_curves_across_the_wide_corners(name):
    topology = FIGURES[name].topology()
    lines, (crossing,) = true_layout(topology).lines, topology.crossings
    middle = point_at(lines[crossing.one[0]], crossing.one[1])
    arms = [[complex(x, y) - middle for _, x, y in (line[0], line[-1])] for line in lines]
    for element, metres in crossing[:2]:
        before, after = (point_at(lines[element], metres + step) - middle for step in (-3, 3))
        assert before / abs(before) == pytest.approx(-after / abs(after))
    for start, end in arms[2 : 2 + len(topology.switches) // 2]:
        assert abs(start) == pytest.approx(abs(end))
        assert abs(cmath.phase(start / end)) == pytest.approx(cmath.pi * 3 / 4)


def test_a_fork_with_no_switch_is_named_and_needs_no_bridge():
    for seed in range(8):
        topology = FIGURES["crossovers"].shuffled(seed).topology()
        drawn = true_layout(replace(topology, switches=topology.switches[2:]))
        assert (len(drawn.unsided), drawn.bridges) == (2, [])


def test_of_two_switches_that_contradict_each_other_the_untrue_one_is_named():
    topology = FIGURES["passing loop"].topology()
    topology = replace(topology, switches=[*topology.switches, swapped(topology, 0).switches[0]])
    drawn = schematic(topology, {}, [])
    assert len(drawn.wrong_sides) == 1
    assert drawn.wrong_sides == wrong_sides(topology, drawn.lines)


def test_a_relation_between_two_legs_is_named():
    topology = FIGURES["passing loop"].topology()
    _, left, right = topology.switches[0]
    assert len(true_layout(replace(topology, joints=[(left, right), *topology.joints])).untrue_joints) == 1


def test_the_main_lines_of_a_yard_are_straight():
    lines = true_layout(FIGURES["yard"].topology()).lines
    assert [len({y for line in track for _, _, y in line}) for track in (lines[:5], lines[5:9])] == [1, 1]


def test_things_keep_their_order_and_stand_apart_on_a_long_element():
    stops = [300, 303, 320, 11_990]
    (line,) = schematic(Topology([12_000], [], [], []), {0: stops}, []).lines
    xs = [point_at(line, metres).real for metres in (0, *stops, 12_000)]
    assert xs == sorted(xs)
    assert xs[1] - xs[0] > (xs[-1] - xs[0]) / 10
