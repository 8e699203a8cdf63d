"""Exported schemas, as lxml, jsonschema and protoc take them."""

import json
import subprocess
import sys

import jsonschema
from google.protobuf.descriptor_pb2 import FileDescriptorSet
from lxml import etree


def validator_of(folder, prefix, form):
    if form == "xsd":
        schema = etree.XMLSchema(file=folder / f"{prefix}.xsd")
        return lambda file: (
            [] if schema.validate(etree.parse(file)) else [e.message for e in schema.error_log]
        )
    schema = json.loads((folder / f"{prefix}.json").read_text(encoding="utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.validators.validator_for(schema)(schema)
    return lambda file: [
        e.message for e in validator.iter_errors(json.loads(file.read_text(encoding="utf-8")))
    ]


def compiled(folder):
    """The messages and enums of all files in it, by qualified name."""
    names = [file.name for file in folder.glob("*.proto")]
    command = [sys.executable, "-m", "grpc_tools.protoc", "-I.", "--fatal_warnings", "-oall.pb", *names]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    files = FileDescriptorSet.FromString((folder / "all.pb").read_bytes()).file
    return {
        f"{file.package.removeprefix('ccstms.')}.{part.name}": part
        for file in files
        for part in (*file.message_type, *file.enum_type)
    }
