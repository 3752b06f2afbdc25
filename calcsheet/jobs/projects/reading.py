"""Reads a project file, and each job and attachment that it lists."""

from collections.abc import Collection, Mapping
from hashlib import sha256
from pathlib import Path

from msgspec.structs import replace

from calcsheet.errors import CalcError, FileError, did_you_mean
from calcsheet.inputs.entries import InputPath
from calcsheet.jobs.evidence import Failure
from calcsheet.jobs.plan.key_reader import as_fields, single
from calcsheet.jobs.plan.links import with_links
from calcsheet.jobs.plan.loader import read_decimal, require_format
from calcsheet.jobs.plan.model import Plan
from calcsheet.jobs.plan.report_options import read_options
from calcsheet.jobs.plan.title_block import read_project, read_revisions
from calcsheet.jobs.projects.basis import read_basis
from calcsheet.jobs.run.job import Job, load_job
from calcsheet.jobs.source.files import Sources, shown_path
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field, Fields, Position, Scalar, YamlNode, locate, node_at
from calcsheet.resources import layout_names
from calcsheet.trace.package import Attachment, Package, Section

PROJECT_KEYS = (
    "project", "revisions", "title", "basis", "references", "sheets",
    "paper", "layout", "units", "templates", "decimal", "format", "sources",
)  # fmt: skip
ENTRY_KEYS = {
    "job": ("job", "id", "title", "inputs"),
    "attach": ("attach", "id", "title"),
    "section": ("section", "sheets"),
}
MAX_ENTRIES = 2000
MAX_ATTACHMENT_BYTES = 200_000_000


class ProjectFile:
    """A project's jobs, attachments and options.

    Faults go in `parsed`. `whole` is false once an entry cannot be read, so that its id is unknown.
    """

    def __init__(
        self, parsed: ParsedFile, path: Path, sources: Sources, layouts: Collection[str]
    ) -> None:
        assert isinstance(parsed.root, Fields)
        require_format(parsed, parsed.root, "project")
        self.parsed, self.path, self.sources = parsed, path, sources
        self._folder = folder = path.parent
        self.jobs: dict[str, Job] = {}
        self.paths: dict[str, Path] = {}
        self.routes: dict[str, InputPath] = {}  # the keys that lead to each job's `inputs:`
        self.attached: dict[str, bytes] = {}
        self.repeated: set[str] = set()
        self.whole = True
        self._attachments: list[Attachment] = []
        self._places: dict[str, Position] = {}
        self._entries = 0
        fields = parsed.fields(parsed.root, "a project", PROJECT_KEYS)
        sources.private |= parsed.choice(fields, "sources", ("true", "false")) == "false"
        self.project = read_project(parsed, sources, folder)
        self.revisions = read_revisions(parsed)
        self.options = read_options(parsed, sources, folder, layouts)
        self._layouts = {*layouts, *layout_names(self.options.get("templates"))}
        self._decimal = read_decimal(parsed, fields)
        if self._decimal == "comma":
            self.options["decimal"] = "comma"
        sections = self._sections(parsed.value("sheets"))
        if not (self.jobs or parsed.failures):
            message = "the project lists no job. Add lines such as '- slab.yaml' under 'sheets:'."
            parsed.fault(message, locate(parsed.root, ["sheets"]))
        listed = parsed.items(parsed.value("references"), "references")
        references = (single(parsed, "a reference", Field(item.place, item)) for item in listed)
        self.package = Package(
            sections,
            parsed.text(fields, "title"),
            read_basis(parsed, fields, sources, folder),
            tuple(self._attachments),
            tuple((each.text or "").strip() for each in references if each),
        )

    def _sections(self, node: YamlNode | None) -> tuple[Section, ...]:
        sections: list[Section] = []
        for index, item in enumerate(self.parsed.items(node, "sheets")):
            if isinstance(item, Fields) and "section" in item.fields:
                sections.append(self._section(item, ("sheets", index)))
            elif id := self._entry(item, ("sheets", index)):
                before = sections.pop().entries if sections and not sections[-1].title else ()
                sections.append(Section("", (*before, id)))
        return tuple(sections)

    def _section(self, node: Fields, route: InputPath) -> Section:
        parsed, before = self.parsed, self.parsed.faults
        fields = parsed.fields(node, "a section", ENTRY_KEYS["section"])
        title = single(parsed, "section", fields["section"])
        items = parsed.items(node_at(node, ["sheets"]), "sheets")
        if not items and parsed.faults == before:
            parsed.fault(
                "this section is empty. List its jobs under its own 'sheets:'.", node.place
            )
        self.whole &= bool(items)
        ids = (self._entry(item, (*route, "sheets", index)) for index, item in enumerate(items))
        return Section((title.text or "").strip() if title else "", tuple(filter(None, ids)))

    def _entry(self, node: YamlNode, route: InputPath) -> str:
        """Its id, or nothing if it has a fault."""
        self._entries += 1
        entry = as_fields(node, "job")
        fields = entry.fields
        kind = next((key for key in ENTRY_KEYS if key in fields), "")
        id = ""
        try:
            if self._entries > MAX_ENTRIES:
                if self._entries == MAX_ENTRIES + 1:
                    raise CalcError(f"a project lists at most {MAX_ENTRIES:,} entries.")
            elif kind == "section":
                raise CalcError("a section cannot stand inside another. Move it out a level.")
            elif not kind:
                hints = (did_you_mean(key, ENTRY_KEYS, loose=True) for key in fields)
                hint = next(filter(None, hints), "")
                raise CalcError(
                    f"an entry is a job file, or has 'job:', 'attach:' or 'section:'.{hint}"
                )
            elif named := single(self.parsed, "an entry's file", fields[kind]):
                self.parsed.fields(entry, f"this '{kind}:' entry", ENTRY_KEYS[kind])
                id = (self._job if kind == "job" else self._attach)(named, fields)
                self.routes[id] = (*route, "inputs")
        except FileError as error:
            self.parsed.failures += [Failure("error", "", problem) for problem in error.problems]
        except CalcError as error:
            self.parsed.fault(str(error), node.place)
        self.whole &= bool(id) or kind == "attach"
        return id

    def _job(self, named: Scalar, fields: Mapping[str, Field]) -> str:
        parsed, typed = self.parsed, (named.text or "").strip()
        if typed.lower().endswith(".py"):
            raise CalcError(
                f"'{typed}' is a Python file, and a project never runs code. "
                "Write it as a job, or build it alone and attach its PDF."
            )
        if typed.lower().endswith(".pdf"):
            raise CalcError(f"'{typed}' is not a job. To include it, write '- attach: {typed}'.")
        path = self.sources.find(self._folder, typed)
        job = load_job(path, self.sources, self._layouts, shown_path(parsed.name, typed))
        plan = replace(job.plan, title=parsed.text(fields, "title") or job.plan.title)
        job = replace(job, id=parsed.text(fields, "id") or job.id, plan=plan)
        if "inputs" in fields:
            given = with_links(parsed, parsed.fields(fields["inputs"].value, "inputs"))
            listing = Plan(parsed, self._folder, decimal=self._decimal, given=given)
            job = replace(job, listing=listing)
        id = self._claim(job.id, named.place)
        self.jobs[id], self.paths[id] = replace(job, id=id), path
        return id

    def _attach(self, named: Scalar, fields: Mapping[str, Field]) -> str:
        typed = (named.text or "").strip().replace("\\", "/")
        data = self.sources.data(self.sources.find(self._folder, typed), MAX_ATTACHMENT_BYTES)
        if b"%PDF-" not in data[:1024]:
            raise CalcError(f"'{typed}' is not a PDF. Print or export it to PDF, and attach that.")
        numbered = f"Att{len(self._attachments) + 1}"
        id = self._claim(self.parsed.text(fields, "id") or numbered, named.place)
        title = self.parsed.text(fields, "title") or Path(typed).stem
        self._attachments.append(Attachment(id, title, typed, sha256(data).hexdigest()))
        self.attached[id] = data
        return id

    def _claim(self, id: str, place: Position) -> str:
        """A repeated id is a fault. The entry goes on under another, to show its other faults."""
        if id in self._places:
            self.parsed.fault(
                f"the id '{id}' is already used by the entry on line {self._places[id].line}. "
                "Give one of them another 'id:'.",
                place,
            )
            self.repeated.add(id)
            id = f"{id} ({self._entries})"
        self._places[id] = place
        return id
