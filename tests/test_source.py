"""What a maintainer can rely on in the source."""

import ast
import inspect
import re
from collections import defaultdict

import pytest

import tccs_rdf
from tests.support.paths import ROOT


def test_no_two_modules_give_one_name_to_a_class_or_type():
    homes = defaultdict(list)
    for file in (ROOT / "tccs_rdf").rglob("*.py"):
        for node in ast.parse(file.read_text("utf-8")).body:
            named = node.targets[0] if isinstance(node, ast.Assign) else node
            name = getattr(named, "id", None) or getattr(named, "name", "")
            if re.match("[A-Z]+[a-z]", name):
                homes[name].append(file.name)
    assert {name: files for name, files in homes.items() if files[1:]} == {}


@pytest.mark.parametrize("name", [n for n in tccs_rdf.__all__ if inspect.isfunction(getattr(tccs_rdf, n))])
def test_a_public_function_documents_each_parameter(name):
    function = getattr(tccs_rdf, name)
    entries = re.findall(r"^    ([\w, ]+):", inspect.getdoc(function), re.MULTILINE)
    assert sorted(re.findall(r"\w+", " ".join(entries))) == sorted(inspect.signature(function).parameters)
