"""The command that starts the live preview."""

from pathlib import Path

import click

from calcsheet.cli.common import PATH, allow_option, plain_errors
from calcsheet.cli.console import say


@click.command()
@click.argument("path", type=PATH)
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N",
    help="The port to listen on; 0 picks a free one.  [default: 8642, or else a free one]",
)  # fmt: skip
@click.option("--no-browser", is_flag=True, help="Print the address, and open no browser.")
@allow_option
def serve(path: Path, port: int | None, no_browser: bool, allow: tuple[Path, ...]) -> None:
    """Edit the inputs of a job or a project in a browser, beside its live report."""
    with plain_errors():
        import webbrowser
        from threading import Thread

        from calcsheet.jobs.calculate import project_in
        from calcsheet.jobs.source.decoding import require_file
        from calcsheet.preview import server
        from calcsheet.preview.session import Session

        require_file(project_in(path) if path.is_dir() else path)
        with server.listen(port) as listener:
            address = f"http://{server.HOST}:{listener.getsockname()[1]}/"

            def ready() -> None:
                say(f"Previewing {path} at {address}\nPress Ctrl-C to stop.")
                if not no_browser:
                    Thread(target=webbrowser.open, args=[address], daemon=True).start()

            server.serve(Session(path, allow), listener, ready)


COMMANDS = (serve,)
