"""Turns YAML's syntax errors into plain words, at the line that needs the change."""

import re

import yaml
from yaml.reader import ReaderError

from calcsheet.errors import Problem

_NO_SPACE = re.compile(r"( *(?:- +)?)(\w+):(?!//|\\)(\S.*)")
_EQUALS = re.compile(r"( *)(\w+) *= *(\S.*)")
_ONE_LINE = re.compile(r" *(?:- +)?\w+: +(\S.*)")
_LIST_ITEM = re.compile(r" *- +(\S.*)")
_SHORT_STEP = re.compile(r" *- +([^\s:=]+ *=[^:]*)$")
_QUOTE = "Put the whole value in quotes."
_INDENT = "this line is not indented like its neighbours. Line it up with the others of its group."
_TAB = "this line is indented with a tab, which YAML does not allow. Use spaces."
_BACKSLASH = "a backslash is special inside double quotes. Use 'single quotes', or / in a path."


def explain(error: yaml.YAMLError, text: str, name: str) -> list[Problem]:
    """The fault in plain words, at its place."""
    if isinstance(error, ReaderError):
        line = text.count("\n", 0, error.position) + 1
        message = f"this line holds the control character U+{error.character:04X}. Retype it."
        return [Problem(message, name, line)]
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        return [Problem(f"this is not valid YAML: {error}", name)]
    lines = re.split("[\n\x85\u2028\u2029]", text)
    if "'\\t'" in (error.problem or ""):
        tabbed = [number for number, line in enumerate(lines, 1) if re.match(r" *\t", line)]
        return [Problem(_TAB, name, number) for number in tabbed or [error.problem_mark.line + 1]]
    at = error.problem_mark.line
    start = error.context_mark.line if error.context_mark else at
    index, message = _diagnose(f"{error.context}: {error.problem}", lines, start, at)
    return [Problem(message, name, index + 1)]


def _diagnose(said: str, lines: list[str], start: int, at: int) -> tuple[int, str]:
    """YAML often notices a fault a line late: `start` is where the unfinished part began."""
    if lines[at].startswith("```"):
        return at, "this is a Markdown fence, copied along with the job. Delete the ``` lines."
    if "double-quoted" in said:
        return at, _BACKSLASH
    if "quoted scalar" in said:
        return start, "a quote opened on this line is never closed."
    if "a flow" in said:
        return (
            start,
            "a [ or { is not closed, or a comma is missing. Quote the value if it is text.",
        )
    if "simple key" in said:
        return start, _missing_colon(lines[start]) or "a colon is missing. Write 'name: value'."
    if "mapping values are not allowed" in said:
        return _stray_colon(lines, at)
    value = _ONE_LINE.match(lines[at]) or _bare_item(lines[at])
    if value and value[1][0] in "\"'":
        return at, "text follows a closing quote. Put the whole value in the other kind of quotes."
    if value and value[1][0] in "@`%&*!|>[]{},-?":
        return at, f"'{value[1][0]}' has a meaning in YAML at the start of a value. {_QUOTE}"
    if "a block" in said or "document start" in said:
        return at, _missing_colon(lines[at]) or _INDENT
    return at, f"this is not valid YAML ({said.removeprefix('None: ')}). Check quotes and indents."


def _bare_item(line: str) -> re.Match[str] | None:
    """A list item that starts with a sign and is not a whole quoted or bracketed value."""
    item = _LIST_ITEM.match(line)
    return item if item and item[1].rstrip()[-1] not in "\"']}" else None


def _stray_colon(lines: list[str], at: int) -> tuple[int, str]:
    value = _ONE_LINE.match(lines[at])
    if value and re.search(r":( |$)", value[1].partition(" #")[0]):
        return at, f"this value holds a colon, which YAML takes for another name. {_QUOTE}"
    above = [i for i in range(at) if lines[i].strip() and not lines[i].lstrip().startswith("#")]
    if above and (step := _SHORT_STEP.match(lines[above[-1]])):
        return above[-1], f"a step with more keys needs 'calc:'. Write '- calc: {step[1].strip()}'."
    if above and not re.search(r":( |$)", lines[above[-1]]):
        fix = _missing_colon(lines[above[-1]])
        return above[-1], fix or "a colon is missing after the name on this line."
    return at, _INDENT


def _missing_colon(line: str) -> str | None:
    if match := _NO_SPACE.match(line):
        return f"a space is missing after the colon. Write '{match[2]}: {match[3].rstrip()}'."
    if match := _EQUALS.match(line):
        return f"a job has a colon where this has '='. Write '{match[2]}: {match[3].rstrip()}'."
    return None
