"""The command line. Commands import what they need when they run, so that it starts quickly."""

from __future__ import annotations

import atexit
import gc
import io
import os
import sys
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from seasam import __version__
from seasam.errors import SeasamError

# Each command is the function of its name in a module of this package, in the order of the help page.
COMMANDS = {
    "places": "project",
    "init": "project",
    "run": "project",
    "upgrade": "project",
    "sources": "sources",
    "check": "audit",
    "tickets": "tickets",
    "bea": "accounts",
    "balance": "balance",
    "multipliers": "multipliers",
    "base": "multipliers",
    "feam": "feam",
    "impact": "impact",
    "solve": "solve",
    "trace": "audit",
    "verify": "audit",
    "diff": "audit",
    "stock": "stock",
    "world": "world",
}


def _bare_flags(parameters: list[Any]) -> list[Any]:
    """Typer prints <bool> beside a flag, as if it took a value."""
    for parameter in parameters:
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""
    return parameters


class _Command(TyperCommand):
    def get_params(self, ctx: Any) -> list[Any]:
        return _bare_flags(super().get_params(ctx))


class _Group(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        return _bare_flags(super().get_params(ctx))


app = typer.Typer(cls=_Group, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
for _name, _module in COMMANDS.items():
    app.command(_name, cls=_Command)(getattr(import_module(f"seasam.cli.{_module}"), _name))


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"seasam {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Social accounting matrices and equilibrium models for fishing regions.

    Example: seasam init bedford --place "New Bedford, MA" --year 2019, and then seasam run bedford
    """


def _print_any_character() -> None:
    """Windows gives a redirected stream its old code page, which lacks most letters. Files and pipes get UTF-8."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")


def _start_lightly() -> None:
    """Imports make a great many objects and no garbage. Looking for some, then and on exit, takes half a second."""
    os.environ["SEASAM_COMMAND"] = "1"
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        _start_lightly()
    _print_any_character()
    given = sys.argv[1:] if arguments is None else arguments
    # The parser would mix what follows `--` in with the targets.
    split = given.index("--") if given[:1] == ["run"] and "--" in given else len(given)
    try:
        app(given[:split], prog_name="seasam", obj=given[split + 1 :])
    except SeasamError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(f"Error: {error.filename or 'a file'}: {error.strerror or error}.")
