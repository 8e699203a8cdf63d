"""What programs can see of tccs-rdf. `python -m tests.released.interface` prints it, to pin a new release."""

import dataclasses
import inspect
import json
import re
import subprocess
import sys

import tccs_rdf

_OPTION = re.compile(r"^  ((?:-\w, )?--[\w-]+)(?: <([^>]*\|[^>]*)>)?(.*(?:\n   .*)*)", re.MULTILINE)


def run(*arguments):
    command = [sys.executable, "-m", "tccs_rdf", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def parameters(callable_):
    """Each as 'name', '*name' or 'name=default'. As in a signature, those after a '*' are given by name only."""
    signature = inspect.signature(callable_)
    bare = [parameter.replace(annotation=parameter.empty) for parameter in signature.parameters.values()]
    return str(inspect.Signature([p for p in bare if not p.name.startswith("_")]))[1:-1].split(", ")


def members(cls):
    fields = [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    return sorted(name for name in {*fields, *vars(cls)} if not name.startswith("_"))


def options(command):
    """Each flag of a command, with its choices and its default."""
    found = {}
    for flags, choices, rest in _OPTION.findall(run(*command.split(), "--help").stdout):
        default = re.search(r"\[default: (.*?)\]", " ".join(rest.split()))
        for flag in flags.split(", "):
            found[flag] = {
                "choices": choices.split("|") if choices else [],
                "default": default and default[1],
            }
    return found


def commands(parent=""):
    yield parent
    listed = run(*parent.split(), "--help").stdout.partition("Commands:\n")[2].partition("\n\n")[0]
    for name in re.findall(r"^  (\w\S*)", listed, re.MULTILINE):
        yield from commands(f"{parent} {name}".lstrip())


def promised_members(cls):
    """The members without the fields that a class hides from its repr, which are for the tool's own use."""
    fields = dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ()
    return [name for name in members(cls) if all(field.repr for field in fields if field.name == name)]


def promised_parameters(value):
    hidden = set(members(value)) - set(promised_members(value)) if inspect.isclass(value) else ()
    return [text for text in parameters(value) if text.partition("=")[0] not in hidden]


if __name__ == "__main__":
    public = {name: getattr(tccs_rdf, name) for name in tccs_rdf.__all__}
    interface = {
        "parameters": {name: promised_parameters(value) for name, value in public.items()},
        "members": {
            name: promised_members(value) for name, value in public.items() if inspect.isclass(value)
        },
        "commands": {command: options(command) for command in commands()},
        "rules": [rule.name for rule in tccs_rdf.rules()],
        "queries": [line.split()[0] for line in run("query").stdout.splitlines()],
    }
    text = json.dumps(interface, indent=1)
    print(re.sub(r'\[[^][]{0,400}\]|\{\s+"choices[^}]*\}', lambda match: " ".join(match[0].split()), text))
