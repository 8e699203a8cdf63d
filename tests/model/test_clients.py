"""Classes that other tools generate from our schemas read what `convert` writes, and write it back unchanged."""

import json
import shutil

import pytest

import tccs_rdf
from tests.support.command import shell
from tests.support.paths import DEMO, FILL

pytestmark = pytest.mark.long

WITH_XSDATA = """
import pathlib, generated
from xsdata.formats.dataclass.context import XmlContext
from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.serializers import XmlSerializer
for file in pathlib.Path("data").iterdir():
    read = XmlParser(context=XmlContext(models_package="generated")).from_path(file)
    pathlib.Path("back", file.name).write_text(XmlSerializer().render(read), encoding="utf-8")
"""
WITH_PYDANTIC = """
import importlib, pathlib
for file in pathlib.Path("data").iterdir():
    root = importlib.import_module("generated_" + file.name.partition(".")[0]).Root
    read = root.model_validate_json(file.read_bytes())
    for folder, is_short in (("back", True), ("with-nulls", False)):
        text = read.model_dump_json(by_alias=True, exclude_unset=is_short)
        pathlib.Path(folder, file.name).write_text(text, encoding="utf-8")
"""
CODEGEN = (
    "datamodel-codegen --input schemas/{0}.json --input-file-type jsonschema --class-name Root "
    "--output-model-type pydantic_v2.BaseModel --formatters builtin --output generated_{0}"
)


def run_client(folder, commands, script):
    for name in ("back", "with-nulls"):
        (folder / name).mkdir(exist_ok=True)
    (folder / "client.py").write_text(script, encoding="utf-8")
    return shell(" && ".join([*commands, "python client.py"]), folder)


def prepared(folder, target, form, syntax):
    tccs_rdf.export_model(to=form, output=folder / "schemas", target=target)
    fill = FILL if target == "1.4.0" else ()
    return tccs_rdf.convert(DEMO, to=syntax, output=folder / "data", target=target, fill=fill).files


def assert_same(cli, folder, name):
    done = cli("diff", folder / "data", folder / name)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "note: 0 changes\n")


@pytest.mark.parametrize("target", ["1.1.1", "1.4.0"])
def test_the_classes_of_xsdata_write_the_demo_back(cli, tmp_path, target):
    prepared(tmp_path, target, "xsd", "xml")
    done = run_client(tmp_path, ["xsdata generate schemas --package generated"], WITH_XSDATA)
    assert done.returncode == 0, done.stderr
    assert_same(cli, tmp_path, "back")


@pytest.mark.parametrize("target", ["1.1.1", "1.4.0"])
def test_the_classes_of_datamodel_code_generator_write_the_demo_back(cli, tmp_path, target):
    files = prepared(tmp_path, target, "json-schema", "json")
    done = run_client(tmp_path, [CODEGEN.format(file.stem) for file in files], WITH_PYDANTIC)
    assert done.returncode == 0, done.stderr
    assert_same(cli, tmp_path, "back")
    assert_same(cli, tmp_path, "with-nulls")


def test_the_generated_root_class_takes_a_single_object_and_refuses_another_packages_file(cli, tmp_path):
    tccs_rdf.export_model(to="json-schema", output=tmp_path / "schemas")
    (tmp_path / "data").mkdir()
    file = tmp_path / "data" / "infra.json"
    file.write_text(
        json.dumps({"infra.LinearElement": {"id": "T", "name": "1", "lengthOfNetLinearElement": 5}})
    )
    done = run_client(tmp_path, [CODEGEN.format("infra")], WITH_PYDANTIC)
    assert done.returncode == 0, done.stderr
    assert_same(cli, tmp_path, "with-nulls")
    tccs_rdf.convert(DEMO, to="json", output=tmp_path / "demo")
    shutil.copy(tmp_path / "demo" / "tp.json", file)
    assert "Extra inputs are not permitted" in run_client(tmp_path, [], WITH_PYDANTIC).stderr
