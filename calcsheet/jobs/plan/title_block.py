"""Reads the `project` and `revisions` of a file."""

from pathlib import Path

from calcsheet.jobs.source.files import Sources
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.trace.document import Project, Revision


def read_project(parsed: ParsedFile, sources: Sources, folder: Path) -> Project:
    """The project's details for the title block."""
    keys = Project.__struct_fields__
    fields = parsed.fields(parsed.value("project"), "project", keys)
    texts = {key: parsed.text(fields, key) for key in keys if key != "logo"}
    return Project(
        **texts, logo=parsed.file_at(fields, "logo", lambda it: sources.image(folder, it))
    )


def read_revisions(parsed: ParsedFile) -> tuple[Revision, ...]:
    """The table of revisions."""
    keys = Revision.__struct_fields__
    revisions: list[Revision] = []
    for item in parsed.items(parsed.value("revisions"), "revisions"):
        fields = parsed.fields(item, "a revision", keys)
        revision = Revision(**{key: parsed.text(fields, key) for key in keys})
        if revision.id and any(revision.id == earlier.id for earlier in revisions):
            parsed.fault(
                f"revision '{revision.id}' is listed twice. Give each its own id.", item.place
            )
        if doubt := self_checked(revision):
            parsed.warn(doubt, fields["checked"].key_place)
        if fields:
            revisions.append(revision)
    return tuple(revisions)


def self_checked(revision: Revision) -> str:
    """A warning if the checker is the preparer: A.B. and ab are one person."""
    prepared, checked = (
        "".join(filter(str.isalnum, name.casefold()))
        for name in (revision.prepared, revision.checked)
    )
    if not prepared or prepared != checked or prepared in ("tbc", "tba", "tbd"):
        return ""
    which = f"revision {revision.id}" if revision.id else "a revision"
    return (
        f"{which} is prepared and checked by the same person, {revision.checked}. "
        "The checker should be somebody other than the preparer."
    )
