"""Reads `{from: SHEET.NAME}` where it stands for an input."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calcsheet.jobs.evidence import Location
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field, Fields, Items, Scalar, YamlNode, children
from calcsheet.quantities import Value
from calcsheet.trace.steps import Link

NEEDS_PROJECT = (
    "a link takes its value from another sheet, so this job cannot run alone. List both jobs "
    "under 'sheets:' in a project.yaml, and run that file or its folder."
)


class Linked(Scalar, frozen=True):
    """An input that takes its value from another sheet.

    `target` is SHEET.NAME as typed, or empty where the link has a fault already reported.
    """

    target: str = ""
    file: str = ""

    @property
    def location(self) -> Location:
        """Where the link is typed."""
        return Location(self.file, *self.place)


class Carried(NamedTuple):
    """The value that a link brings, and where from."""

    link: Link
    value: Value | str


# By target. None marks a link that has no value, for an error that has been reported.
Resolved = Mapping[str, Carried | None]


def read_link(parsed: ParsedFile, field: Field) -> Linked:
    """The link that a `from:` key gives."""
    node = field.value
    target = (node.text or "").strip() if isinstance(node, Scalar) else ""
    if "." not in target.strip("."):
        parsed.fault(
            "a link names a sheet and a value in it, as in {from: S1.V_d}.", field.key_place
        )
        target = ""
    return Linked(field.key_place, f"{{from: {target}}}", target=target, file=parsed.name)


def with_links(parsed: ParsedFile, fields: Mapping[str, Field]) -> dict[str, Field]:
    """The inputs, with each link in them, at any depth, made a single value."""
    return {name: Field(place, _marked(parsed, node)) for name, (place, node) in fields.items()}


def _marked(parsed: ParsedFile, node: YamlNode) -> YamlNode:
    if isinstance(node, Items):
        return Items(node.place, [_marked(parsed, item) for item in node.items])
    if not isinstance(node, Fields):
        return node
    if "from" not in node.fields:
        return Fields(node.place, with_links(parsed, node.fields))
    for key, field in node.fields.items():
        if key != "from":
            parsed.fault(f"this link takes only 'from:'. Remove '{key}:'.", field.key_place)
    return read_link(parsed, node.fields["from"])


def links_under(node: YamlNode) -> Iterator[Linked]:
    """Every link in a value, at any depth."""
    if isinstance(node, Linked):
        yield node
    for inner in children(node):
        yield from links_under(inner)
