"""Finds, from its text, the files in a Python sheet's folder that it needs."""

import ast
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from calcsheet.errors import CalcError
from calcsheet.jobs import Sources

_JOBS = (".yaml", ".yml")
_DATA = (".png", ".jpg", ".jpeg", ".svg", ".csv", ".xlsx", ".md", *_JOBS)
_ABSOLUTE = re.compile(r"(/[^/\s]+/|[A-Za-z]:[\\/]|\\\\\w[\w.-]+\\)\w[^\n]*")
_MAX_BYTES = 20_000_000


def script_files(script: Path) -> dict[str, bytes]:
    """The file, the modules that it imports, and the jobs, pictures and tables that they name."""
    sources = Sources(script.resolve().parent)
    found = {script.name: script.read_bytes()}
    waiting = [script.name]
    while waiting:
        module = waiting.pop()
        read = _named_in_job if module.endswith(_JOBS) else _mentioned
        for name in read(found[module], Path(module).parent):
            with suppress(CalcError):
                path = sources.find(sources.root, name)
                name = path.relative_to(sources.root).as_posix()
                if name not in found:
                    found[name] = sources.data(path, _MAX_BYTES)
                    waiting += [name] if name.endswith((".py", *_JOBS)) else []
    return found


def absolute_paths(files: Mapping[str, bytes]) -> list[str]:
    """The absolute paths that the Python files among these spell out."""
    modules = (data for name, data in files.items() if name.lower().endswith(".py"))
    texts = (text_of(node) for data in modules for node in nodes_in(data))
    return [text for text in texts if _ABSOLUTE.fullmatch(text)]


def _named_in_job(job: bytes, folder: Path) -> Iterator[str]:
    values = re.split(r"""[\n:,'"#(){}\[\]]""", job.decode(errors="replace"))
    return (str(folder / it.strip()) for it in values if it.strip().lower().endswith(_DATA))


def _mentioned(code: bytes, folder: Path) -> Iterator[str]:
    for node in nodes_in(code):
        if (text := text_of(node)).lower().endswith(_DATA):
            yield text
        yield from re.findall(r"!\[[^\]]*\]\(([^)\s]+\.(?:png|jpe?g|svg))", text)
        if isinstance(node, ast.Import | ast.ImportFrom):
            start, package = Path(), ""
            if isinstance(node, ast.ImportFrom):
                package = node.module or ""
                start = folder.joinpath(*[".."] * (node.level - 1)) if node.level else start
            for alias in node.names:
                place = start
                for part in filter(None, f"{package}.{alias.name}".split(".")):
                    place /= part
                    yield from (f"{place}.py", f"{place}/__init__.py")


def nodes_in(code: bytes) -> Iterator[ast.AST]:
    """Every node of a Python file's syntax tree; none if it cannot be parsed."""
    with suppress(SyntaxError, ValueError, RecursionError):
        yield from ast.walk(ast.parse(code))


def text_of(node: ast.AST) -> str:
    """The text of a string constant, or nothing for any other node."""
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""
