"""Loads changed code and data into the running process. No file is written."""

import ast
import builtins
import importlib
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from types import CodeType, FunctionType

from calcsheet.trace import functions
from tools.mutation.mutants import OPERATORS, Mutant

# The site that stands for entering any function of a file.
ENTERED = -1


class Subject:
    """The files that may be changed, and which of them import which."""

    def __init__(self, root: Path, files: Sequence[str]) -> None:
        self.root, self.files = root, files
        self.reached: set[tuple[str, int]] = set()
        self._text = {file: (root / file).read_text(encoding="utf-8") for file in files}
        named = {_module_name(file): file for file in files if file.endswith(".py")}
        for name in named:
            importlib.import_module(name)
        # sys.modules has each module after those that it imports.
        self._modules = {named[name]: one for name, one in sys.modules.items() if name in named}
        self._code = {file: self._compiled(file, self._tree(file)) for file in self._modules}
        self._imports = {
            file: {named[name] for name in _imported(self._tree(file)) if name in named}
            for file in self._modules
        }
        self._held: list[tuple[dict, str, str, str]] = []
        self._caches: list = []

    def users(self, files: Iterable[str]) -> set[str]:
        """The modules that are built on these files. A data file belongs to those beside it."""
        found = set(files)
        folders = {Path(file).parent for file in found if file not in self._modules}
        for file, imports in self._imports.items():
            if imports & found or Path(file).parent in folders:
                found.add(file)
        return found & self._modules.keys()

    def with_imports(self, files: Iterable[str]) -> set[str]:
        found = set(files)
        for file in reversed(self._imports):
            if file in found:
                found |= self._imports[file]
        return found

    def note_holders(self, tests: Iterable[dict]) -> None:
        """Finds what the tests' namespaces took from the subject, and every cache in either."""
        spaces = {file: vars(module) for file, module in self._modules.items()}
        homes: dict[int, tuple[str, str]] = {}
        for file, space in spaces.items():
            for name, value in space.items():
                if not name.startswith("__") and not isinstance(value, int | None):
                    homes.setdefault(id(value), (file, name))
        for space in tests:
            self._held += [(space, k, *homes[id(v)]) for k, v in space.items() if id(v) in homes]
        self._caches = [
            (space, name)
            for space in (*spaces.values(), *tests)
            for name, value in space.items()
            if hasattr(value, "cache_clear")
            and getattr(value, "__module__", "") == space["__name__"]
        ]

    def clear_caches(self) -> None:
        for space, name in self._caches:
            space[name].cache_clear()

    def load_probes(self, mutants: Sequence[Mutant]) -> None:
        """Makes the code add each site to `reached` as it gets there."""
        probed = {}
        for file, module in self._modules.items():
            tree = self._tree(file)
            sites = {mutant.site for mutant in mutants if mutant.file == file}
            nodes = {node: site for site, node in enumerate(ast.walk(tree)) if site in sites}
            probed[file] = self._compiled(file, _Probes(file, nodes).visit(tree))
            vars(module)["_reach_"] = self.reached.add
        self._reload(self._modules, probed)

    def load(self, files: Iterable[str], mutants: Sequence[Mutant] = ()) -> None:
        """Loads these files afresh, with the changes, and then all that is built on them."""
        changed, data = {}, {}
        for file in {mutant.file for mutant in mutants}:
            own = [mutant for mutant in mutants if mutant.file == file]
            if file in self._modules:
                changed[file] = self._compiled(file, _changed_code(self._tree(file), own))
            else:
                data[self.root / file] = _changed_data(self._text[file], own)
        if data:
            read = Path.read_text
            Path.read_text = lambda path, *a, **k: data.get(path) or read(path, *a, **k)
        self._reload(self.users(files), changed)

    def _reload(self, files: Iterable[str], changed: dict[str, CodeType]) -> None:
        self.clear_caches()
        for file, module in self._modules.items():
            if file not in files:
                continue
            space = vars(module)
            space["_opposite_"] = _opposite
            before = {k: v for k, v in space.items() if _is_function_of(v, space)}
            exec(changed.get(file, self._code[file]), space)
            # A test's parameters may hold the function itself, so it is the same one that changes.
            for name, old in before.items():
                new = space[name]
                old.__code__, old.__defaults__ = new.__code__, new.__defaults__
                old.__kwdefaults__, space[name] = new.__kwdefaults__, old
        for space, name, file, original in self._held:
            space[name] = vars(self._modules[file])[original]

    def _tree(self, file: str) -> ast.Module:
        return ast.parse(self._text[file])

    def _compiled(self, file: str, tree: ast.Module) -> CodeType:
        return compile(ast.fix_missing_locations(tree), str(self.root / file), "exec")


def _module_name(file: str) -> str:
    return file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def _imported(tree: ast.Module) -> Iterable[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            yield node.module or ""
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def _is_function_of(value: object, space: dict) -> bool:
    return isinstance(value, FunctionType) and value.__globals__ is space and not value.__closure__


def _opposite(name: str) -> Callable:
    """The changed module may not have imported it."""
    return getattr(builtins, name, None) or getattr(functions, name)


def _expression(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def _changed_code(tree: ast.Module, mutants: Sequence[Mutant]) -> ast.Module:
    nodes, swaps = list(ast.walk(tree)), {}
    for mutant in mutants:
        node = nodes[mutant.site]
        if isinstance(node, ast.Compare):
            node.ops[mutant.part] = OPERATORS[mutant.new]()
        elif isinstance(node, ast.Constant):
            node.value = mutant.new
        else:
            swaps[node] = _expression(f"_opposite_({mutant.new!r})")

    class Swaps(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            return swaps.get(node, node)

    return Swaps().visit(tree) if swaps else tree


def _changed_data(text: str, mutants: Sequence[Mutant]) -> str:
    for mutant in sorted(mutants, key=lambda mutant: -mutant.site):
        text = text[: mutant.site] + text[mutant.site :].replace(mutant.old, mutant.new, 1)
    return text


class _Probes(ast.NodeTransformer):
    """Turns the expression at a site into `_reach_(site) or expression`."""

    def __init__(self, file: str, sites: dict[ast.AST, int]) -> None:
        self._file, self._sites = file, sites

    def _probe(self, site: int) -> ast.expr:
        return _expression(f"_reach_({(self._file, site)!r})")

    def visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.Match):
            # A pattern cannot hold a call, so its sites count as reached with the statement.
            inner = (one for case in node.cases for one in ast.walk(case.pattern))
            probes = [self._probe(self._sites.pop(one)) for one in inner if one in self._sites]
            self.generic_visit(node)
            return [*map(ast.Expr, probes), node]
        self.generic_visit(node)
        if isinstance(node, ast.FunctionDef):
            node.body.insert(0, ast.Expr(self._probe(ENTERED)))
        if node in self._sites:
            return ast.BoolOp(ast.Or(), [self._probe(self._sites[node]), node])
        return node
