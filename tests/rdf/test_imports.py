"""owl:imports in shapes."""

import zipfile

import pytest

import tccs_rdf
from tests.support.shapes import PREFIXES

DATA = PREFIXES + ":a :v 1 ."
EXTRA = PREFIXES + ":extra a owl:Ontology ; owl:versionIRI :v2 . :Extra sh:targetNode :a ; sh:class :None ."


def importing(name):
    return f"{PREFIXES} :main a owl:Ontology ; owl:imports {name} . :Main sh:targetNode :a ; sh:nodeKind sh:IRI ."


def rules(write, **options):
    return [finding.rule for finding in tccs_rdf.validate(write("data.ttl", DATA), **options).findings]


@pytest.mark.parametrize(
    "name", ["<sub/my%20extra.ttl>", "<./sub/my%20extra.ttl#>", ":extra", ":v2", ":middle"]
)
@pytest.mark.parametrize("is_zipped", [False, True])
def test_an_import_is_found_by_its_path_or_by_its_name_beside_the_shapes(
    write, tmp_path, caplog, name, is_zipped
):
    (tmp_path / "sub").mkdir()
    write("sub/my extra.ttl" if "/" in name else "other.ttl", EXTRA)
    write("middle.ttl", PREFIXES + ":middle a owl:Ontology ; owl:imports :main, :extra .")
    write("broken.ttl", "an Ontology that is no Turtle")
    shapes = write("main.ttl", importing(name))
    if is_zipped:
        with zipfile.ZipFile(shapes := tmp_path / "shapes.zip", "w") as archive:
            for file in tmp_path.rglob("*.ttl"):
                if file.name != "broken.ttl" and (file.name != "middle.ttl" or name == ":middle"):
                    archive.write(file, file.relative_to(tmp_path))
    assert rules(write, shapes=shapes) == ["extra"]
    assert "not read" not in caplog.text


@pytest.mark.parametrize("option", ["shapes", "also_shapes"])
def test_an_import_of_a_given_file_is_met_wherever_that_lies(write, tmp_path, caplog, option):
    (tmp_path / "far").mkdir()
    given = {"shapes": [write("main.ttl", importing(":extra"))], "also_shapes": []}
    given[option].append(write("far/extra.ttl", EXTRA))
    assert (rules(write, **given), caplog.messages) == (["extra"], [])


@pytest.mark.parametrize(
    "name",
    ["<http://127.0.0.1:9/shapes>", "<absent.ttl>", "<../extra.ttl>", "<..%2Fextra.ttl>", ":extra", "<.>"],
)
def test_any_other_import_is_named_and_not_read(write, tmp_path, caplog, name):
    (tmp_path / "own").mkdir()
    write("extra.ttl", EXTRA)
    assert rules(write, shapes=write("own/main.ttl", importing(name))) == []
    assert [("is not read" in text, name.strip("<>./:") in text) for text in caplog.messages] == [
        (True, True)
    ]


def test_of_two_files_with_the_name_neither_is_guessed(write, caplog):
    write("old.ttl", EXTRA), write("new.ttl", EXTRA + "\n")
    assert rules(write, shapes=write("main.ttl", importing(":extra"))) == []
    assert "new.ttl, " in caplog.text


def test_an_imported_file_is_an_input_and_one_that_was_only_looked_at_is_not(cli, write):
    command = "validate", write("data.ttl", DATA), "--shapes", write("main.ttl", importing(":extra")), "-o"
    extra, report = write("extra.ttl", EXTRA), write("report.ttl", DATA)
    assert [cli(*command, output).returncode for output in (extra, report)] == [2, 1]
