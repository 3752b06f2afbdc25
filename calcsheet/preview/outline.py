"""Reads the jobs that a path names, as they are on disk, and finds where each keeps its inputs."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from msgspec import Struct

from calcsheet.errors import CalcError
from calcsheet.jobs import Job, Sources, load_job
from calcsheet.jobs.plan.loader import PROJECT_NAMES, is_project, parse_file
from calcsheet.jobs.plan.model import Plan
from calcsheet.jobs.projects.reading import ProjectFile
from calcsheet.jobs.source.tree import Field, Fields, Items, Position, YamlNode
from calcsheet.resources import layout_names

At = tuple[str | int, ...]


class Home(Struct, frozen=True):
    """A mapping of inputs in a file. If it `declares` them, a value may have labels beside it."""

    key: str
    file: str  # as messages name it
    path: Path
    data: bytes
    at: At
    written: dict[str, Any]
    declares: bool = False

    @property
    def values(self) -> dict[str, Any]:
        """What the form shows."""
        if not self.declares:
            return self.written
        found = {name: _value_of(declared) for name, declared in self.written.items()}
        return {name: value for name, value in found.items() if value is not None}

    def as_written(self, name: str, value: Any) -> Any:
        """What to save for an input, keeping the labels beside its value."""
        if not self.declares:
            return value
        declared = self.written.get(name)
        if not isinstance(declared, dict):
            if value is None:
                raise CalcError("has no value. The sheet needs one.")
            return value
        return {key: it for key, it in {**declared, "value": value}.items() if it is not None}


class Listed(Struct, frozen=True):
    """A job, and the files in which the form can change its inputs.

    `listing` holds the inputs that a project file gives to the job.
    """

    job: Job
    home: Home
    listing: Home | None = None


class Outline:
    """A file that cannot be read leaves `jobs` short or empty: the run will say why."""

    def __init__(self, path: Path, allow: Sequence[Path]) -> None:
        self.jobs: dict[str, Listed] = {}
        folder = path if path.is_dir() else path.parent
        self.projects = [folder / name for name in PROJECT_NAMES]
        project = next(filter(os.path.lexists, self.projects), self.projects[0])
        self.sources = Sources(folder, allow)
        with suppress(CalcError):
            self._read(project if path.is_dir() else path, project)

    @property
    def homes(self) -> dict[str, Home]:
        """Every mapping of inputs, by its key."""
        found = (home for each in self.jobs.values() for home in (each.home, each.listing))
        return {home.key: home for home in found if home}

    def _read(self, path: Path, project: Path) -> None:
        if self._read_project(path):
            return
        job = load_job(path, self.sources)
        self.jobs = {job.id: Listed(job, self._home(job.plan, _real(path)))}
        if job.links:  # it is then run as a sheet of the project beside it
            self.sources.find(project.parent, project.name)
            self._read_project(project, listing=_real(path))

    def _read_project(self, path: Path, listing: Path | None = None) -> bool:
        parsed = parse_file(path, str(path), self.sources)
        root = parsed.root
        if not (isinstance(root, Fields) and is_project(parsed)):
            return False
        project = ProjectFile(parsed, path.parent, self.sources, layout_names())
        if listing and listing not in project.paths.values():
            return False
        real = _real(path)
        entries = dict(_entries(root, ()))
        self.jobs = {}
        for name, job in project.jobs.items():
            given = None
            if job.listing and job.listing.given:
                at = entries[_places(job.listing.given)]
                data, written = self.sources.files[real], _written(root, at)
                given = Home(f"{parsed.name}#{name}", parsed.name, real, data, at, written)
            self.jobs[name] = Listed(job, self._home(job.plan, project.paths[name]), given)
        return True

    def _home(self, plan: Plan, path: Path) -> Home:
        root, at = plan.parsed.root, ("inputs",)
        declares = isinstance(root, Fields) and "method" not in root.fields
        data = self.sources.files[path]
        return Home(str(path), plan.parsed.name, path, data, at, _written(root, at), declares)


def inputs_of(plan: Plan, edited: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
    """The values in a file that a job uses as its method. That file may have a form too."""
    if (key := str(_real(Path(plan.parsed.name)))) in edited:
        return edited[key]
    written = _written(plan.parsed.root, ("inputs",))
    return written if plan.base else {name: _value_of(it) for name, it in written.items()}


def _value_of(declared: Any) -> Any:
    if not isinstance(declared, dict):
        return declared
    return {"from": declared["from"]} if "from" in declared else declared.get("value")


def _places(inputs: Mapping[str, Field]) -> tuple[Position, ...]:
    return tuple(each.key_place for each in inputs.values())


def _entries(node: Fields, at: At) -> Iterator[tuple[tuple[Position, ...], At]]:
    """The path of each `inputs` in a project file, after the places of the inputs in it."""
    if "inputs" in node.fields and isinstance(inputs := node.fields["inputs"].value, Fields):
        yield _places(inputs.fields), (*at, "inputs")
    if "sheets" in node.fields and isinstance(sheets := node.fields["sheets"].value, Items):
        for index, item in enumerate(sheets.items):
            if isinstance(item, Fields):
                yield from _entries(item, (*at, "sheets", index))


def _written(node: YamlNode, at: At) -> dict[str, Any]:
    for part in at:
        if isinstance(node, Items) and isinstance(part, int):
            node = node.items[part]
        elif isinstance(node, Fields) and part in node.fields:
            node = node.fields[str(part)].value
        else:
            return {}
    return dict(_typed(node)) if isinstance(node, Fields) else {}


def _typed(node: YamlNode) -> Any:
    if isinstance(node, Fields):
        return {key: _typed(each.value) for key, each in node.fields.items()}
    return [_typed(item) for item in node.items] if isinstance(node, Items) else node.text or ""


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))
