"""Arguments go in; printed results, written files and an exit status come out.

Each command imports what it needs when it runs, so that `--help` starts at once.
"""

from calcsheet.cli import archive_commands, sign_commands, size_command  # noqa: F401 (adds them)
from calcsheet.cli.commands import main

__all__ = ["main"]
