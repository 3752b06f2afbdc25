"""Finds the installed methods, built in or from plug-ins, and confines a plug-in's faults."""

from __future__ import annotations

import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout, suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from msgspec.structs import replace

from calcsheet.errors import CalcError, did_you_mean
from calcsheet.inputs.declarations import Group, Series
from calcsheet.methods.listing import input_rows
from calcsheet.methods.method import Method
from calcsheet.trace.document import SheetTrace, Trace

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

_HOME = Path(__file__).parents[1]


@cache
def _installed() -> dict[str, list[EntryPoint]]:
    """The entry points that claim each name, with a built-in one first."""
    from importlib.metadata import distributions

    found: dict[str, list[EntryPoint]] = {}
    for package in distributions():
        with suppress(Exception):  # one package's damaged list must not hide the others
            for point in package.entry_points.select(group="calcsheet.methods"):
                claims = found.setdefault(point.name, [])
                # One package can be on the path twice.
                if all(point.value != other.value for other in claims):
                    claims.insert(0 if _is_built_in(point) else len(claims), point)
    return found


def _is_built_in(point: EntryPoint) -> bool:
    return point.value.startswith("calcsheet.")


def _package(point: EntryPoint) -> str:
    return f"{point.dist.name} {point.dist.version}" if point.dist else point.value


def method_names() -> list[str]:
    """The name of every installed method. None of them is imported."""
    return sorted(_installed())


def usable_methods() -> list[str]:
    """The names of the methods that can be loaded."""
    names = []
    for name in method_names():
        with suppress(CalcError):
            names.append(find_method(name).name)
    return names


def ignored_methods() -> list[str]:
    """A sentence for each method of a plug-in that has the name of a built-in one."""
    return [
        f"The method '{name}' of {_package(other)} is ignored: a built-in method has that name."
        for name, (first, *others) in sorted(_installed().items())
        if _is_built_in(first)
        for other in others
    ]


def find_method(name: str) -> Method:
    """The installed method of that name. Only it is imported."""
    if name not in _installed():
        names = method_names()
        hint = did_you_mean(name, names) or f" The methods are: {', '.join(names)}."
        raise CalcError(f"there is no method '{name}'.{hint}")
    point, *others = _installed()[name]
    if _is_built_in(point) and (method := point.load()).name == name:
        assert isinstance(method, Method)
        return method
    if others:
        packages = " and ".join(sorted(map(_package, (point, *others))))
        raise CalcError(f"the method '{name}' is in {packages}. Uninstall all but one of them.")
    return _plugin(point, f"the method '{name}' of {_package(point)}")


def _plugin(point: EntryPoint, called: str) -> Method:
    try:
        with redirect_stdout(sys.stderr):  # a command's own output may be JSON
            method = point.load()
        if isinstance(method, Method):
            input_rows(method)  # reads every declaration
            method = _guarded(method, called)
    except (Exception, SystemExit) as error:
        message = f"{called} could not be loaded ({_described(error)}). Reinstall its package."
        raise CalcError(message) from error
    if not isinstance(method, Method):
        raise CalcError(f"{called} points to {point.value}, which is not a Method.")
    # The trace records the method's own name, which has to lead back to this package.
    if method.name != point.name:
        raise CalcError(f"{called} calls itself '{method.name}'. The two names must be the same.")
    if not (isinstance(method.title, str) and isinstance(method.summary, str)):
        raise CalcError(f"{called} needs text as its title and its summary.")
    return method


def _guarded(part: Any, called: str) -> Any:
    """A method or one of its inputs, in which a crash of the plug-in's code is a CalcError."""

    def guard(function: Callable[..., Any]) -> Callable[..., Any]:
        def run(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except CalcError:
                raise
            except (Exception, SystemExit) as error:
                raise CalcError(
                    f"{called} met a fault of its own ({_described(error)}). "
                    "Report it to that package's authors."
                ) from error

        return run

    if isinstance(part, Series):
        return replace(part, item=_guarded(part.item, called))
    if isinstance(part, Method):
        part = replace(part, calculate=guard(part.calculate))
    elif not isinstance(part, Group):
        return part
    rules = tuple(replace(rule, test=guard(rule.test)) for rule in part.rules)
    return replace(part, rules=rules, inputs=tuple(_guarded(it, called) for it in part.inputs))


def _described(error: BaseException) -> str:
    """The error, at the last line that is neither calcsheet's nor that of Python's importer."""
    said = f"{type(error).__name__}: {error}"
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        file = Path(frame.filename)
        if not (file.is_relative_to(_HOME) or "importlib" in frame.filename):
            return f"{said}, in {file.name}, line {frame.lineno}"
    return said


def with_plugins(trace: Trace, *behind: SheetTrace) -> Trace:
    """A new trace whose `program` also names each plug-in that worked it out, with its version.

    `behind` are further sheets that its results rest on.
    """
    names = {name for sheet in (*trace.sheets, *behind) for name in (sheet.method, *sheet.uses)}
    points = (_installed()[name][0] for name in names if name and name in _installed())
    packages = ", ".join(sorted({_package(it) for it in points if not _is_built_in(it)}))
    return replace(trace, program=f"{Trace(()).program} with {packages}") if packages else trace
