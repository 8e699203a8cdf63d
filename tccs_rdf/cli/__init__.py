"""The command line: arguments in, text out. A command calls one job."""

import errno
import gc
import logging
import os
import sys
from copy import copy
from typing import Annotated

import typer

from tccs_rdf import version
from tccs_rdf.cli import (
    accept,
    convert,
    derive,
    diff,
    fix,
    gaps,
    lift,
    model,
    publish,
    pull,
    query,
    reason,
    rules,
    slice,
    validate,
)
from tccs_rdf.cli.assembly import assembled
from tccs_rdf.cli.help import add_command
from tccs_rdf.errors import TccsError, log
from tccs_rdf.files.controls import printable
from tccs_rdf.files.output import write
from tccs_rdf.files.overwriting import one_job

# What a shell reports of a program that SIGPIPE has ended.
_CLOSED_PIPE = 141

app = typer.Typer(
    help="""Check a station's CCS/TMS data, turn it into RDF, and publish it.

    CCS/TMS is Europe's data model for Control-Command and Signalling and for Traffic Management Systems. Start with
    'tccs-rdf validate FOLDER'. 'tccs-rdf COMMAND --help' explains a command, with examples.
    """,
    epilog="""The exit code is 0 if the job is done, and 2 if it could not run. It is 1 if the data fails the check,
    if two inputs differ, or if some content could not be carried over.""",
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
add_command(app, "validate", validate.watching(assembled(validate.validate)))
add_command(app, "rules", assembled(rules.rules))
add_command(app, "accept", assembled(accept.accept))
add_command(app, "gaps", assembled(gaps.gaps))
add_command(app, "fix", assembled(fix.fix))
add_command(app, "derive", assembled(derive.derive))
add_command(app, "lift", assembled(lift.lift))
add_command(app, "slice", assembled(slice.slice_views))
add_command(app, "query", assembled(query.query))
add_command(app, "publish", assembled(publish.publish))
add_command(app, "pull", assembled(pull.pull))
add_command(app, "convert", assembled(convert.convert))
add_command(app, "diff", assembled(diff.diff))
add_command(app, "reason", assembled(reason.reason))
app.add_typer(model.app, name="model")


def _print_version(wanted: bool) -> None:
    if wanted:
        write(f"tccs-rdf {version.installed()}\n", None)
        raise typer.Exit


@app.callback()
def _options(
    _version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    pass


class _Notes(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        kind = "note" if record.levelno < logging.WARNING else record.levelname.lower()
        return f"{kind}: {printable(record.getMessage())}"


def _as_called(first_argument: list[str]) -> typer.Typer:
    """Returns the app with only the command that is called, if any. Setting up all commands takes Typer 20 ms."""
    called = copy(app)
    if commands := [command for command in app.registered_commands if command.name in first_argument]:
        called.registered_commands, called.registered_groups = commands, []
    return called


def main() -> None:
    # A job builds millions of tuples and few cycles, so looking for cycles often would take a third of its time.
    gc.set_threshold(5_000_000, 100, 100)
    handler = logging.StreamHandler()
    handler.setFormatter(_Notes())
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    log.propagate = False
    try:
        with one_job():
            _as_called(sys.argv[1:2])(prog_name="tccs-rdf", windows_expand_args=False)
    except SystemExit as ending:
        # Typer ends quietly on a closed pipe, but with the code for failed data.
        if isinstance(ending.__context__, BrokenPipeError):
            sys.exit(_CLOSED_PIPE)
        # The exception's traceback holds the job's graph. This cycle and gc.freeze keep Python from freeing that
        # graph piece by piece just before the exit.
        vars(ending)["cycle"] = ending
        raise
    except TccsError as error:
        log.error("%s", error)
        sys.exit(2)
    except MemoryError:
        log.error("out of memory")
        sys.exit(2)
    except Exception as error:
        # Python's own exit code would be 1, which says that the data was checked and failed.
        if os.environ.get("TCCS_RDF_DEBUG"):
            raise
        if isinstance(error, OSError) and error.errno == errno.ENOSPC:
            log.error("a file cannot be written: %s", error.strerror)
        else:
            log.error("a fault in tccs-rdf: %r (set TCCS_RDF_DEBUG=1 for the traceback)", error)
        sys.exit(2)
    finally:
        # Spares the last collection, which would walk the whole graph only to free it.
        gc.freeze()
