import os
import subprocess
import sys
from contextlib import suppress

import pytest

from tests.support.paths import FAULTY, ROOT

pty = pytest.importorskip("pty", reason="needs a terminal")

# As if the job were long.
SLOW = """import time, tccs_rdf.cli, tccs_rdf.progress as p, tccs_rdf.validation.run as r
p._QUIET_SECONDS, p._TICK_SECONDS, check = 0, 0.01, r.check
r.check = lambda *arguments: time.sleep(0.2) or check(*arguments)
"""


def on_a_terminal(program, *arguments):
    ours, theirs = pty.openpty()
    command, shown = [sys.executable, "-c", SLOW + program, *map(str, arguments)], b""
    with subprocess.Popen(command, cwd=ROOT, stdout=theirs, stderr=theirs), suppress(OSError):
        os.close(theirs)
        while block := os.read(ours, 4096):
            shown += block
    os.close(ours)
    return shown.decode()


def left_on_the_screen(shown):
    lines = []
    for written in shown.split("\n"):
        lines.append("")
        for text in written.split("\r"):
            lines[-1] = text + lines[-1][len(text) :]
    return "\n".join(line.rstrip() for line in lines)


@pytest.mark.long
@pytest.mark.parametrize("how", [[], ["--by-area"]])
def test_a_long_job_says_what_it_does_and_leaves_only_its_output(cli, how):
    arguments = "validate", FAULTY, "--ignore", "dps-dependency-type", *how
    shown, piped = on_a_terminal("tccs_rdf.cli.main()", *arguments), cli(*arguments)
    assert "\rchecking" in shown and "\x1b" not in shown
    assert left_on_the_screen(shown) == piped.stderr + piped.stdout


@pytest.mark.long
def test_a_program_that_checks_a_whole_graph_shows_nothing():
    assert on_a_terminal(f"tccs_rdf.validate({str(FAULTY)!r})") == ""


@pytest.mark.long
def test_the_line_does_not_run_into_the_contradictions(cli, write, tmp_path):
    turtle = '<urn:x:t> <http://data.europa.eu/949/offsetFromOrigin> "far" .'
    arguments = "reason", write("data.ttl", turtle), "-o", tmp_path / "inferred.nt"
    program = """import tccs_rdf.cli.reason as c
report = c.text_report
c.text_report = lambda *arguments: (time.sleep(0.1) or text for text in report(*arguments))
tccs_rdf.cli.main()"""
    assert left_on_the_screen(on_a_terminal(program, *arguments)) == cli(*arguments).stderr
