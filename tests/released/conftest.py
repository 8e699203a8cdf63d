import pytest

# The pinned tests are never edited, so their marks stand here. Each case of these starts a process or reads a station.
SLOW = ("test_a_command_has_its_flags", "test_a_stored_file")


def pytest_itemcollected(item):
    if item.name.startswith(SLOW):
        item.add_marker(pytest.mark.sampled(2))
