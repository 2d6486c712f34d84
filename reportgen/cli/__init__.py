"""The command line. Commands stay thin, and import what is heavy only when they run."""

import gc
import io
import sys
from typing import Any

import click

from reportgen import __version__
from reportgen.cli.build import build
from reportgen.cli.check import check
from reportgen.cli.completion import completion
from reportgen.cli.curves import curves
from reportgen.cli.diff import diff
from reportgen.cli.explain import explain
from reportgen.cli.fit import fit
from reportgen.cli.guidelines import guidelines
from reportgen.cli.init import init
from reportgen.cli.pack import pack
from reportgen.cli.roll import roll
from reportgen.cli.schema import schema
from reportgen.cli.sign import sign
from reportgen.cli.template import template
from reportgen.cli.terminal import named_faults, show_problems
from reportgen.cli.tuning import tune
from reportgen.cli.verify import verify
from reportgen.core.problems import ReportgenError


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        """In the order of the work."""
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        """The one error boundary."""
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="replace")
        try:
            with named_faults():
                return super().invoke(ctx)
        except ReportgenError as error:
            show_problems(error.problems)
            ctx.exit(1)


@click.group(
    cls=_Commands,
    commands=[
        init,
        check,
        build,
        diff,
        explain,
        sign,
        verify,
        pack,
        roll,
        template,
        guidelines,
        curves,
        fit,
        schema,
        completion,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="reportgen")
def main() -> None:
    """Transfer pricing reports for intercompany loans and guarantees.

    \b
    Example:
      reportgen init demo --example loan
      reportgen build demo
    """


def start() -> None:
    """The program's entry point."""
    tune()
    try:
        main(prog_name="reportgen")
    finally:
        gc.freeze()  # or the exit would collect everything once more
