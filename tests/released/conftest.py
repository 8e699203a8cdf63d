import pytest

# The pinned tests are never edited, so their marks stand here. Each case of these starts a process or reads a station.
SLOW = ("test_a_command_has_its_flags", "test_a_stored_file")
LONG = ("test_a_configuration", "test_the_json_", "test_the_junit_", "test_the_shacl_")


def pytest_itemcollected(item):
    if item.name.startswith(SLOW):
        item.add_marker(pytest.mark.sampled(1))
    elif item.name.startswith(LONG):
        item.add_marker(pytest.mark.long)
