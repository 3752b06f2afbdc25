"""Reads the jobs that a path names, as they are on disk, and finds where each keeps its inputs."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from msgspec import Struct

from calcsheet.errors import CalcError
from calcsheet.inputs.entries import InputPath
from calcsheet.jobs import Job, Sources
from calcsheet.jobs.calculate import file_of, load_file, project_listing
from calcsheet.jobs.plan.loader import PROJECT_NAMES
from calcsheet.jobs.plan.model import Plan
from calcsheet.jobs.projects.reading import ProjectFile
from calcsheet.jobs.source.files import real_path
from calcsheet.jobs.source.tree import Fields, YamlNode, node_at, plain


class Home(Struct, frozen=True):
    """A mapping of inputs in a file. If it `declares` them, a value may have labels beside it."""

    key: str
    file: str  # as messages name it
    path: Path
    data: bytes
    at: InputPath
    written: dict[str, Any]
    declares: bool = False

    @property
    def values(self) -> dict[str, Any]:
        """What the form shows."""
        if not self.declares:
            return self.written
        found = {name: _value_of(declared) for name, declared in self.written.items()}
        return {name: value for name, value in found.items() if value is not None}


class Listed(Struct, frozen=True):
    """A job, and the files in which the form can change its inputs.

    `listing` holds the inputs that a project file gives to the job.
    """

    job: Job
    home: Home
    listing: Home | None = None

    @property
    def homes(self) -> list[Home]:
        """Both of them, the one that prevails first."""
        return [self.listing, self.home] if self.listing else [self.home]


class Outline:
    """A file that cannot be read leaves `jobs` short or empty: the run will say why."""

    def __init__(self, path: Path, allow: Sequence[Path]) -> None:
        self.jobs: dict[str, Listed] = {}
        folder = path if path.is_dir() else path.parent
        self.projects = [folder / name for name in PROJECT_NAMES]
        self.sources = Sources(folder, allow)
        with suppress(CalcError):
            self._read(file_of(path))

    @property
    def homes(self) -> dict[str, Home]:
        """Every mapping of inputs, by its key."""
        return {home.key: home for each in self.jobs.values() for home in reversed(each.homes)}

    def _read(self, path: Path) -> None:
        found = load_file(path, self.sources)
        if isinstance(found, ProjectFile):
            self._list(found)
            return
        self.jobs = {found.id: Listed(found, self._home(found.plan, real_path(path)))}
        # With links, it is run as a sheet of the project beside it.
        if found.links and (listing := project_listing(path, self.sources)):
            self._list(listing[0])

    def _list(self, project: ProjectFile) -> None:
        file, path = project.parsed.name, real_path(project.path)
        self.jobs = {}
        for id, job in project.jobs.items():
            given, at = None, project.routes[id]
            if job.listing and job.listing.given:
                written = _written(project.parsed.root, at)
                given = Home(f"{file}#{id}", file, path, self.sources.files[path], at, written)
            self.jobs[id] = Listed(job, self._home(job.plan, project.paths[id]), given)

    def _home(self, plan: Plan, path: Path) -> Home:
        root, at = plan.parsed.root, ("inputs",)
        declares = isinstance(root, Fields) and "method" not in root.fields
        data = self.sources.files[path]
        return Home(str(path), plan.parsed.name, path, data, at, _written(root, at), declares)


def inputs_of(plan: Plan, edited: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
    """The values in a file that a job uses as its method. That file may have a form too."""
    if (key := str(real_path(Path(plan.parsed.name)))) in edited:
        return edited[key]
    written = _written(plan.parsed.root, ("inputs",))
    return written if plan.base else {name: _value_of(it) for name, it in written.items()}


def _value_of(declared: Any) -> Any:
    if not isinstance(declared, dict):
        return declared
    return {"from": declared["from"]} if "from" in declared else declared.get("value")


def _written(root: YamlNode, at: InputPath) -> dict[str, Any]:
    node = node_at(root, at)
    return dict(plain(node, blank="")) if isinstance(node, Fields) else {}
