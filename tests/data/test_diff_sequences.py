import random

import pytest

from tccs_rdf.data.diff.sequences import changed_runs

DISTINCT = [str(number) for number in range(1000)]
EQUAL = ["a"] * 1000


def edited(items, changes):
    return [changes.get(index, item) for index, item in enumerate(items)]


@pytest.mark.parametrize("seed", range(30))
def test_the_runs_turn_the_old_list_into_the_new(seed):
    chance = random.Random(seed)
    kinds = chance.choice([2, 10, 10_000])
    old = [str(chance.randrange(kinds)) for _ in range(chance.choice([0, 50, 700]))]
    new = list(old)
    for _ in range(chance.choice([0, 1, 40])):
        start = chance.randint(0, len(new))
        more = [str(chance.randrange(kinds)) for _ in range(chance.choice([0, 1, 150]))]
        new[start : start + chance.choice([0, 1, 150])] = more
    runs, patched = changed_runs(old, new), list(old)
    for gone, come in reversed(runs):
        patched[gone.start : gone.stop] = new[come.start : come.stop]
    assert (patched, bool(runs)) == (new, old != new)


@pytest.mark.parametrize("items", [DISTINCT, EQUAL], ids=["distinct", "equal"])
def test_an_edit_in_a_long_list_is_that_item_alone(items):
    runs = changed_runs(items, edited(items, {3: "x", 700: "y"}))
    assert runs == [(range(3, 4), range(3, 4)), (range(700, 701), range(700, 701))]


@pytest.mark.parametrize("items", [DISTINCT, EQUAL], ids=["distinct", "equal"])
def test_an_insertion_moves_nothing(items):
    assert changed_runs(items, [*items[:500], "x", *items[500:]]) == [(range(500, 500), range(500, 501))]


def test_a_long_stretch_that_is_gone_is_one_run():
    assert changed_runs(DISTINCT, DISTINCT[:10] + DISTINCT[600:]) == [(range(10, 600), range(10, 10))]


def test_an_item_that_moves_among_equal_ones_is_two_edits():
    assert len(changed_runs(edited(EQUAL, {10: "x"}), edited(EQUAL, {900: "x"}))) == 2


@pytest.mark.parametrize("kinds", ["ab", "abcdefghij"])
def test_long_stretches_that_go_from_among_repeated_items_are_all_that_changes(kinds):
    old = random.Random(0).choices(kinds, k=2000)
    new = old[:300] + old[450:1500] + old[1650:]
    assert [(len(gone), len(come)) for gone, come in changed_runs(old, new)] == [(150, 0), (150, 0)]
    assert [(len(gone), len(come)) for gone, come in changed_runs(new, old)] == [(0, 150), (0, 150)]
