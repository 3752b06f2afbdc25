"""Finds the numbers and comparisons of a file, and what each is changed to."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import yaml

from calcsheet.errors import CalcError
from calcsheet.quantities import parse_unit

_QUANTITY = re.compile(r"(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e-?\d+)?)( \S+)?")
_SIGNS = {ast.Lt: "<", ast.Gt: ">", ast.LtE: "<=", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
OPERATORS = {sign: kind for kind, sign in _SIGNS.items()}
_PAIRS = (
    *(("<", ">"), ("<=", ">="), ("==", "!=")),
    *(("lt", "gt"), ("le", "ge"), ("eq", "ne")),
    *(("min", "max"), ("minimum", "maximum")),
)
_OPPOSITE = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_EXTREMES = {"min", "max", "minimum", "maximum"}
_LIMITS = {"at_least", "at_most", "warn_below", "warn_above"}
_COMPARING = {"holds", "between", *_EXTREMES}
# Where a whole number stands for a measure and not for a count.
_MEASURING = {"check", "decide", "holds", "between", "minimum", "maximum"}
# Arguments and variables that cannot affect a result.
_IDLE = {"example", "plausible", "ref", "clause", "symbol"}


class Mutant(NamedTuple):
    """`site` is a node's number in `ast.walk`, or an offset in a data file.

    `part` says which operator of a chain of comparisons changes.
    """

    file: str
    line: int
    column: int
    source: str
    old: str | float
    new: str | float
    site: int
    part: int = 0

    @property
    def change(self) -> str:
        return f"{self.old} to {self.new}"

    @property
    def key(self) -> str:
        """Outlasts an edit elsewhere in the file."""
        return f"{self.file}: {self.source}: {self.change}"


def mutants_of(root: Path, file: str) -> list[Mutant]:
    text = (root / file).read_text(encoding="utf-8")
    lines = text.splitlines()
    found = _in_code(text) if file.endswith(".py") else _in_data(text)
    return sorted(
        (Mutant(file, line, at, lines[line - 1].strip(), *rest) for line, at, *rest in found),
        key=lambda mutant: (mutant.line, mutant.column),
    )


def _in_data(text: str) -> Iterator[tuple]:
    for token in yaml.scan(text, yaml.BaseLoader):
        if isinstance(token, yaml.ScalarToken):
            mark = token.start_mark
            for new in _moved(token.value, whole=False, both_ways=False):
                site = text.index(token.value, mark.index)
                yield mark.line + 1, mark.column + 1, token.value, new, site


def _in_code(text: str) -> Iterator[tuple]:
    tree = ast.parse(text)
    context = _Context(tree)
    for site, node in enumerate(ast.walk(tree)):
        for old, new, part in _changes(node, context):
            if not context.is_idle(node):
                yield node.lineno, node.col_offset + 1, old, new, site, part


def _changes(node: ast.AST, context: "_Context") -> Iterator[tuple]:
    if isinstance(node, ast.Compare):
        for part, operator in enumerate(node.ops):
            if sign := _SIGNS.get(type(operator)):
                yield sign, _OPPOSITE[sign], part
    elif isinstance(node, ast.Name) and node.id in _EXTREMES:
        yield node.id, _OPPOSITE[node.id], 0
    elif isinstance(node, ast.Constant) and type(node.value) in (int, float, str):
        call = context.call(node)
        if call == "holds" and node.value in _OPPOSITE:
            yield node.value, _OPPOSITE[node.value], 0
        counts = type(node.value) is int and not context.measures(node)
        for new in _moved(node.value, counts or call == "Count", context.is_limit(node)):
            yield node.value, new, 0


def _moved(value: str | float, whole: bool, both_ways: bool) -> list:
    """Up by a tenth, a whole number by at least 1. A limit also goes down."""
    if isinstance(value, str):
        match = _QUANTITY.fullmatch(value)
        if not match or not _is_unit(unit := match[2] or ""):
            return []
        return [f"{new:g}{unit}" for new in _moved(float(match[1]), whole, both_ways)]
    if 0 < abs(value) < 1e-6:  # An allowance for round-off.
        return []
    step = max(1, int(abs(value)) // 10) if whole else abs(value) / 10 or 0.1
    moved = (value + step, value - step) if both_ways else (value + step,)
    return [new if whole else float(f"{new:.6g}") for new in moved]


def _is_unit(text: str) -> bool:
    try:
        parse_unit(text.strip())
    except CalcError:
        return False
    return True


def _name(call: ast.AST) -> str:
    function = getattr(call, "func", None)
    return getattr(function, "id", "") or getattr(function, "attr", "")


class _Context:
    """What a node is used for, judged by the code around it."""

    def __init__(self, tree: ast.Module) -> None:
        nodes = list(ast.walk(tree))
        self._parents = {child: node for node in nodes for child in ast.iter_child_nodes(node)}
        self._parameters = {
            node.name: [one.arg for one in node.args.args]
            for node in nodes
            if isinstance(node, ast.FunctionDef)
        }
        self._drawing = {
            alias.asname or alias.name
            for node in nodes
            if isinstance(node, ast.ImportFrom) and ".figures" in (node.module or "")
            for alias in node.names
        }

    def _outwards(self, node: ast.AST) -> Iterator[tuple[ast.AST, ast.AST]]:
        while parent := self._parents.get(node):
            yield node, parent
            node = parent

    def _user(self, node: ast.AST) -> tuple[ast.AST, ast.AST]:
        """The node's parent, looking through a sign, a choice and `quantity()`."""
        return next(
            (child, parent)
            for child, parent in self._outwards(node)
            if not isinstance(parent, ast.UnaryOp | ast.IfExp) and _name(parent) != "quantity"
        )

    def _role(self, child: ast.AST, parent: ast.AST) -> str:
        """The name of the argument or variable that takes `child`."""
        if isinstance(parent, ast.keyword):
            return parent.arg or ""
        if isinstance(parent, ast.Assign):
            return getattr(parent.targets[0], "id", "")
        if isinstance(parent, ast.Call):
            names = self._parameters.get(getattr(parent.func, "id", ""), ())
            return dict(zip(parent.args, names, strict=False)).get(child, "")
        return ""

    def call(self, node: ast.AST) -> str:
        _, user = self._user(node)
        return _name(self._parents[user] if isinstance(user, ast.keyword) else user)

    def is_limit(self, node: ast.AST) -> bool:
        child, user = self._user(node)
        if isinstance(user, ast.Compare):
            return isinstance(user.ops[0], ast.Lt | ast.LtE | ast.Gt | ast.GtE)
        return self._role(child, user) in _LIMITS or _name(user) in _COMPARING

    def measures(self, node: ast.AST) -> bool:
        _, user = self._user(node)
        return self.call(user if isinstance(user, ast.Compare) else node) in _MEASURING

    def is_idle(self, node: ast.AST) -> bool:
        child, user = self._user(node)
        if isinstance(user, ast.Expr | ast.JoinedStr):
            return True
        guards_round_off = _name(user) == "round" and child in user.args[1:]
        if guards_round_off and getattr(node, "value", 0) in range(6, 16):
            return True
        return any(
            isinstance(parent, ast.Assert)
            or self._role(child, parent) in _IDLE
            or _name(parent) in ("heading", "figure")
            or (isinstance(parent, ast.Call) and self._draws(parent))
            for child, parent in self._outwards(node)
        )

    def _draws(self, call: ast.Call) -> bool:
        return ast.unparse(call.func).partition(".")[0] in self._drawing
