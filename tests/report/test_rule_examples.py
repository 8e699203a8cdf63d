"""What `rules` shows of a rule. `tests/validation/test_rules.py` also compares each example's finding with today's."""

import pytest

import tccs_rdf
from tccs_rdf.report.rule_examples import examples
from tccs_rdf.report.rules import rule_list
from tests.support.rule_examples import CASES, CASES_1_4, all_examples, lines_of, stations_of
from tests.support.station import Station

OWN_RULE = """
    @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    <urn:x:NamedDerailer> a <https://w3id.org/tccs-rdf/terms/Rule> ; rdfs:label "A derailer has a name" ;
        sh:severity sh:Warning ; sh:targetClass <http://data.europa.eu/949/Derailer> ; sh:class <urn:x:Named> .
"""


def test_each_rule_with_a_case_has_a_short_example_and_each_rule_a_subject():
    assert examples().keys() == CASES.keys() | CASES_1_4.keys(), "run 'make generated'"
    for rule, example in examples().items():
        assert example["wrong"] != example["mended"], rule
        assert max(example[side].count("\n") for side in ("wrong", "mended")) < 30, rule
    assert [rule.name for rule in tccs_rdf.rules() if not rule.subject] == []


@pytest.mark.sampled(30)
@pytest.mark.parametrize("rule", CASES)
def test_an_example_has_the_lines_of_its_case(rule):
    lines = lines_of(*stations_of(CASES[rule], lambda: Station(None)))
    assert lines.items() <= examples()[rule].items(), "run 'make generated'"


@pytest.mark.long
def test_no_example_is_stale(tmp_path):
    assert examples() == all_examples(tmp_path), "run 'make generated'"


def test_a_rule_is_explained_with_wrong_lines_their_finding_and_mended_lines(cli):
    rest = cli("rules", "balise-spacing").stdout
    for words in (
        *("disturb each other's signal", "Source: SUBSET-036, 5.6.3"),
        *("Wrong:", '<balise id="BG2_1">', 'offsetFromOrigin="332299"'),
        *("Finding:", "2.299 m from BG2_0"),
        *("Mended:", '<balise id="BG2_1">', 'offsetFromOrigin="333000"'),
    ):
        _, found, rest = rest.partition(words)
        assert found == words


def test_the_list_has_headings_only_for_a_terminal(cli):
    rules = tccs_rdf.rules()
    assert [line.split()[0] for line in cli("rules").stdout.splitlines()] == [rule.name for rule in rules]
    assert "\nBalises\n-------\nbalise-counter " in "".join(rule_list(rules, has_headings=True))


def test_a_users_rule_is_explained_under_the_name_that_its_findings_have(cli, write):
    shapes = write("own.ttl", OWN_RULE)
    assert "warning  named-derailer" in cli("validate", "data/demo", "--also-shapes", shapes).stdout
    done = cli("rules", "named-derailer", "--also-shapes", shapes)
    assert done.stdout == "named-derailer (warning)\nA derailer has a name.\n"


def test_a_configured_severity_of_a_rule_that_is_not_loaded_does_not_stop_the_list(cli, write):
    write("own.ttl", OWN_RULE)
    config = write("tccs-rdf.toml", 'shapes = "own.ttl"\n[severity]\nnamed-derailer = "info"')
    done = cli("rules", "--config", config)
    assert (done.returncode, done.stdout) == (0, cli("rules").stdout)
