"""Reads the `project` and `revisions` of a file."""

from collections.abc import Mapping
from pathlib import Path

from calcsheet.errors import CalcError
from calcsheet.jobs.source.files import Sources
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field, YamlNode
from calcsheet.trace.document import Project, Revision
from calcsheet.trace.steps import Image


def read_project(
    parsed: ParsedFile, node: YamlNode | None, sources: Sources, folder: Path
) -> Project:
    """The project's details for the title block."""
    keys = Project.__struct_fields__
    fields = parsed.fields(node, "project", keys)
    texts = {key: parsed.text(fields, key) for key in keys if key != "logo"}
    return Project(**texts, logo=_logo(parsed, fields, sources, folder))


def read_revisions(parsed: ParsedFile, node: YamlNode | None) -> tuple[Revision, ...]:
    """The table of revisions."""
    keys = Revision.__struct_fields__
    revisions: list[Revision] = []
    for item in parsed.items(node, "revisions"):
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


def _logo(
    parsed: ParsedFile, fields: Mapping[str, Field], sources: Sources, folder: Path
) -> Image | None:
    typed = parsed.text(fields, "logo")
    try:
        return sources.image(folder, typed) if typed else None
    except CalcError as error:
        parsed.fault(f"logo: {error}", fields["logo"].key_place)
        return None
