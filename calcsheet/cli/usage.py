"""The order of the commands in the help, and hints for a command line that is mistyped."""

from pathlib import Path
from typing import Any

import click

_ORDER = (
    "methods", "new", "check", "serve", "size", "audit", "build", "diff",
    "identity", "sign", "verify", "archive", "extract", "schema",
)  # fmt: skip
_ONE_FILE = "Name one file, in quotes if it has a space. A project lists several jobs."
_EACH_TRUST = "Put --trust before each certificate, or name a folder of them."
_TOO_MANY = {
    "new": "Put -o before the file's name.",
    "check": _ONE_FILE,
    "audit": _ONE_FILE,
    "build": f"{_ONE_FILE} The output folder goes after -o.",
    "size": 'Put each --vary in quotes: --vary "h = 100 .. 200 mm".',
    "identity": 'Put a name with spaces in quotes: "A. B."',
    "verify": f"Name one PDF. {_EACH_TRUST}",
}
_MISSING = {
    "method": "`calcsheet methods` lists them.",
    "pdfs": "Name the archive's folder first, then the PDFs.",
}


class Commands(click.Group):
    """The group of commands, which adds a hint to the usual slips in typing one."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        """In the order of a day's work."""
        return sorted(self.commands, key=_ORDER.index)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """Takes `help` for --help, and explains a first word that is no command."""
        if args[0] == "help":
            if not args[1:]:
                click.echo(ctx.get_help())
                ctx.exit()
            args = [*args[1:], "--help"]
        if Path(args[0]).suffix.lower() in (".yaml", ".yml", ".py"):
            ctx.fail(f"Name a command first, as in: calcsheet check {args[0]}")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        """Runs the command, and adds any hint to an error in its arguments."""
        try:
            return super().invoke(ctx)
        except click.UsageError as error:
            if hint := _hint(error, ctx.invoked_subcommand or ""):
                raise click.UsageError(f"{error.format_message()}\n{hint}", error.ctx) from None
            raise


def _hint(error: click.UsageError, command: str) -> str | None:
    if isinstance(error, click.MissingParameter) and error.param:
        return _MISSING.get(error.param.name or "")
    return _TOO_MANY.get(command) if "unexpected extra argument" in error.message else None
