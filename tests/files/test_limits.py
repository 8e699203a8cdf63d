"""A small input cannot take gigabytes, and the work on a large one grows about as the input does."""

import cProfile
import json
import pstats
import tomllib

import pytest

import tccs_rdf
from benchmarks import growth
from tccs_rdf.files.toml_syntax import parse_toml


def test_contexts_that_each_name_the_next_twice_are_refused(write):
    for number in range(40):
        write(f"c{number}.json", json.dumps({"@context": [f"c{number + 1}.json"] * 2}))
    write("c40.json", '{"@context": {"a": "urn:a"}}')
    with pytest.raises(tccs_rdf.TccsError, match=r"d\.jsonld: its contexts.* pass the limit of 32 MiB"):
        tccs_rdf.lift(write("d.jsonld", '{"@context": "c0.json", "@id": "urn:a", "a": 1}'))


@pytest.mark.parametrize("part", ["a.", '"a.b" . ', "'a'\t.", '"\\"".'])
@pytest.mark.parametrize("place", ["{} = 1", "[{}]", "[[{}]]", "x = {{ {} = 1 }}"])
def test_a_toml_key_of_thousands_of_parts_is_refused_at_its_line(part, place):
    with pytest.raises(
        tccs_rdf.TccsError, match=r"a\.toml:2: a key has more dotted parts than the limit of 100"
    ):
        parse_toml('y = """ \' """ # "\n' + place.format(part * 50_000 + "a"), "a.toml")


@pytest.mark.parametrize("place", ['x = "{}"', "x = '{}'", 'x = """\n"{}""""', "x = '''\n{}'''", "# {}"])
def test_dots_in_a_toml_text_are_no_key(place):
    text = place.format("a." * 500 + "a") + "\n" + "b." * 99 + "b = 1"
    assert parse_toml(text, "a.toml") == tomllib.loads(text)


def calls_of(job):
    """A measure of work that does not depend on the machine."""
    profile = cProfile.Profile()
    profile.runcall(job)
    return pstats.Stats(profile).total_calls


@pytest.mark.long
def test_allocation_sections_along_one_element_take_linear_work(tmp_path):
    folders = [growth.written(growth.allocation_sections, count, tmp_path) for count in (10, 80, 240)]
    _, small, large = (calls_of(lambda f=folder: tccs_rdf.validate(f)) for folder in folders)
    assert large < 3.5 * small


@pytest.mark.long
def test_answers_for_one_object_take_linear_work(tmp_path):
    def lift(count):
        folder, table = growth.written(growth.speed_limits, count, tmp_path), growth.answers(count, tmp_path)
        return calls_of(lambda: tccs_rdf.lift(folder, target="1.4.0", fill=table))

    _, small, large = map(lift, (10, 200, 600))
    assert large < 3.5 * small
