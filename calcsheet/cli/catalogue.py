"""What `methods`, `new` and `schema` print."""

import json
import os
import textwrap
from pathlib import Path

from calcsheet.cli.console import columns
from calcsheet.errors import CalcError
from calcsheet.files import write_files
from calcsheet.jobs.authoring.schema import job_schema
from calcsheet.jobs.authoring.starter import starter_job
from calcsheet.methods.listing import InputRow, input_rows
from calcsheet.methods.registry import find_method, ignored_methods, method_names

_WIDTH = 96


def list_methods() -> str:
    """What `methods` prints: each method's name and title."""
    table = columns([(name, _title(name)) for name in method_names()])
    table = "\n".join([table, *ignored_methods()])
    return f"{table}\n\n`calcsheet methods NAME` describes one; `calcsheet new NAME` starts a job."


def _title(name: str) -> str:
    """One broken package does not hide the other methods."""
    try:
        return find_method(name).title
    except CalcError as error:
        return f"Unusable: {error}"


def describe_method(name: str) -> str:
    """What `methods NAME` prints: the method's summary and inputs."""
    method = find_method(name)
    rows = input_rows(method)
    indent = max((len(row.name) for row in rows), default=0) + 4
    inputs = [_input(row, indent) for row in rows]
    summary = textwrap.fill(method.summary, _WIDTH)
    return "\n".join([f"{method.name}: {method.title}", "", summary, "", "Inputs", *inputs])


def _input(row: InputRow, indent: int) -> str:
    default = row.default if row.default in ("required", "optional") else f"default {row.default}"
    details = "; ".join(filter(None, (row.takes, row.usual and f"usually {row.usual}", default)))
    first, rest = f"  {row.name}".ljust(indent), " " * indent
    return "\n".join(
        textwrap.fill(text, _WIDTH, initial_indent=lead, subsequent_indent=rest)
        for lead, text in ((first, row.meaning or row.name), (rest, f"({details})"))
    )


def start_job(name: str, path: Path) -> str:
    """Write a starter job for a method, and return what to print."""
    text = starter_job(find_method(name))
    if str(path) == "-":
        return text.rstrip("\n")
    if os.path.lexists(path):
        raise CalcError(f"{path} already exists. Choose another name with -o.")
    write_files({path: text.encode("utf-8")})
    return f"Wrote {path}. Put in your own values, then `check`, `serve` or `build` it."


def write_schema(path: Path) -> str:
    """Write the JSON Schema of job files, and return what to print."""
    text = json.dumps(job_schema(), indent=1)
    if str(path) == "-":
        return text
    if path.suffix.lower() != ".json":
        raise CalcError(f"the schema is JSON, so {path.name} should end in .json.")
    write_files({path: f"{text}\n".encode()})
    return f"Wrote {path}. Start a job with: # yaml-language-server: $schema={path.as_posix()}"
