"""Names a calculation's source files for its PDF, without saying where they were kept."""

import posixpath
from collections.abc import Collection, Mapping
from pathlib import Path, PureWindowsPath
from typing import Any, NamedTuple

from msgspec.structs import replace

from calcsheet.archive.script_files import absolute_paths, script_files
from calcsheet.errors import CalcError
from calcsheet.jobs import Sources, WorkedFile
from calcsheet.report.manifest import SOURCES, Recipe
from calcsheet.report.own_templates import template_files
from calcsheet.trace.document import Trace, to_json


class Bundle(NamedTuple):
    """The source files to embed in a PDF, and how to build them again."""

    files: Mapping[str, bytes]
    recipe: Recipe | None


class UnportableError(CalcError):
    """The sources would give away a path of this machine, or would not build anywhere else."""


def bundle_sources(
    path: Path,
    calculation: WorkedFile,
    asked: Mapping[str, Any],
    old: Trace | None,
    audit_appendix: bool,
) -> Bundle:
    """`asked` has the report options from the command line, and `old` is from --since."""
    sources, templates = calculation.sources, asked.get("templates")
    if sources and sources.private:
        return Bundle({}, None)
    if sources:
        entry, found = sources.entry, _job_files(sources)
        if not path.is_dir():  # a job with links is read after its project
            entry = path.name
            found[entry] = sources.files[path.resolve()]
    else:
        entry, found = path.name, script_files(path)
        if named := absolute_paths(found):
            raise UnportableError(f"'{named[0]}' is an absolute path. Give a relative one")
        if own := calculation.options.get("templates"):
            folder, home = own.resolve(), path.resolve().parent
            if folder.is_relative_to(home):
                found |= _templates(folder, folder.relative_to(home).as_posix())
            else:
                templates = templates or own
    # A stand-in for each folder that a job climbs out of: the real ones may name a user.
    depth = max(name.split("/").count("..") for name in found)
    inner = f"{_unused('job', found)}/" * depth
    files = {posixpath.normpath(inner + name): data for name, data in found.items()}
    chosen = {name: asked[name] for name in ("layout", "paper", "units") if name in asked}
    if templates:
        chosen["templates"] = _unused("templates", files)
        files |= _templates(templates, chosen["templates"])
    if old:
        chosen["since"] = _unused("since.json", files)
        files[chosen["since"]] = to_json(old)
    allow = "." if depth else ""
    recipe = Recipe(inner + entry, allow=allow, audit_appendix=audit_appendix, **chosen)
    return Bundle({SOURCES + name: data for name, data in files.items()}, recipe)


def _job_files(sources: Sources) -> dict[str, bytes]:
    if sources.untold:
        raise UnportableError(sources.untold)
    found = {}
    for name, path in sources.spelt.items():
        if path in sources.files:
            found[name] = sources.files[path]
        elif path.is_dir():
            found = _templates(path, name) | found
    return found


def _templates(folder: Path, name: str) -> dict[str, bytes]:
    # A link that leaves the folder is refused only if the folder's templates are used.
    inside = folder.resolve()
    return {
        posixpath.normpath(f"{name}/{own}"): path.read_bytes()
        for own, path in template_files(folder).items()
        if path.resolve().is_relative_to(inside)
    }


def _unused(name: str, paths: Collection[str]) -> str:
    taken = {part.casefold() for path in paths for part in path.split("/")}
    while name in taken:
        name = f"_{name}"
    return name


def without_absolute_paths(trace: Trace) -> Trace:
    """A schedule or an attachment that was named by an absolute path keeps only its own name."""

    def short(file: str) -> str:
        return PureWindowsPath(file).name if PureWindowsPath(file).anchor else file

    package = trace.package
    if package:
        attachments = tuple(replace(it, file=short(it.file)) for it in package.attachments)
        package = replace(package, attachments=attachments)
    schedules = tuple(replace(it, file=short(it.file)) for it in trace.schedules)
    return replace(trace, schedules=schedules, package=package)
