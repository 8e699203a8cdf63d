from collections import Counter, defaultdict
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import Inputs, Output, format_option
from tccs_rdf.data.options import InputOptions
from tccs_rdf.drafting.choices import UsersChoices
from tccs_rdf.errors import counted, first_few, log
from tccs_rdf.jobs import derive as job


def derive(
    inputs: Inputs,
    output: Output = None,
    syntax: Annotated[Literal["xml", "json"] | None, format_option("xml")] = None,
    *,
    choices: UsersChoices,
    options: InputOptions,
) -> None:
    """Draft the Train Protection (TP) data that follows from the track.

    'derive' writes the TP package, with a DPS group for each switch, derailer, switchable crossing, slip and level
    crossing, and a pair of allocation sections for each switch and crossing. The result is a draft, which needs an
    engineer's approval. Run times and flank protection speeds are gaps; give them with --fill.

    If the inputs have TP data, all of it that is sound or cannot be derived is kept. 'diff' shows what has changed.

    Nothing is derived from data that has a violation. 'derive' names what it leaves out, and the exit code is then 1.

    Examples:
        tccs-rdf derive data/demo -o tp.xml
    """
    derived = job.run(inputs, options, choices, output, syntax)
    alike = defaultdict(list)
    for one in derived.left_out:
        alike[one.what, one.reason].append(one.label)
    for (what, reason), labels in alike.items():
        log.error("not derived: the %s of %s. %s", what, ", ".join(labels), reason)
    for sentence in derived.notes:
        log.info("%s", sentence)
    for verb, keys in (("added", derived.added), ("changed", derived.changed)):
        log.info("%s %s%s", verb, counted(len(keys), "object"), f": {first_few(keys)}" if keys else "")
    if lacking := Counter(gap.attribute for gap in derived.gaps):
        listed = ", ".join(f"{count:,} {name}" for name, count in lacking.items())
        log.warning("the result lacks %s; 'gaps' lists them in a table, and --fill adds your answers", listed)
    if rules := Counter(finding.rule for finding in derived.findings):
        listed = ", ".join(f"{count:,} {rule}" for rule, count in sorted(rules.items()))
        log.warning("the result still has findings, which 'validate' shows: %s", listed)
    log.info("the result is a draft, and needs an engineer's approval")
    raise typer.Exit(0 if derived.complete else 1)
