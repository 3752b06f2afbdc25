"""Changes each number and comparison in the clauses and methods, and lists what no test notices.

    python tools/mutate.py [PATH ...] [--jobs N] [--survivors] [--tests PATH ...]

It exits with 1 if a survivor is not explained in tools/mutation/equivalent.yaml, or if an entry
there is stale. It needs `fork`, so it does not run on Windows.
"""

import argparse
import json
import os
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import msgspec
import pytest
import yaml

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tools.mutation.hunting import Hunt  # noqa: E402
from tools.mutation.loading import Subject  # noqa: E402
from tools.mutation.mutants import Mutant, mutants_of  # noqa: E402
from tools.mutation.trials import Trials  # noqa: E402


class Project(NamedTuple):
    """`subjects` are patterns for the files to change. All paths start at `root`."""

    root: Path = ROOT
    subjects: tuple[str, ...] = ("calcsheet/codes/**/*", "calcsheet/designs/**/*")
    tests: tuple[str, ...] = ("tests/codes", "tests/methods", "tests/validation")
    equivalent: str = "tools/mutation/equivalent.yaml"
    last_run: str = ".pytest_cache/survivors.json"

    def files(self) -> list[str]:
        found = {path for pattern in self.subjects for path in self.root.glob(pattern)}
        kept = (path for path in found if path.suffix in (".py", ".yaml"))
        return sorted(path.relative_to(self.root).as_posix() for path in kept)


class Equivalent(msgspec.Struct, forbid_unknown_fields=True):
    source: str
    changes: list[str]
    reason: str


def main(project: Project, arguments: Sequence[str]) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    files = project.files()
    chosen = set() if options.paths else set(files)
    for path in options.paths:
        within = {file for file in files if (project.root / file).is_relative_to(path.resolve())}
        if not within:
            parser.error(f"{path} holds no clause and no method")
        chosen |= within
    tests = [path.resolve() for path in options.tests] or project.tests
    os.chdir(project.root)
    known = [mutant for file in files for mutant in mutants_of(project.root, file)]
    mutants = [mutant for mutant in known if mutant.file in chosen]
    explained = _explained(project, known)
    last_run = Path(project.last_run)
    earlier = set(json.loads(last_run.read_bytes())) if last_run.exists() else set()
    if options.survivors:
        if not last_run.exists():
            parser.error("there is no earlier run to take the survivors from")
        mutants = [mutant for mutant in mutants if mutant.key in earlier]
    if (found := _run(project, mutants, tests, options)) is None:
        return 2
    alive = {mutant.key for mutant in found}
    last_run.parent.mkdir(exist_ok=True)
    last_run.write_text(json.dumps(sorted(earlier - {one.key for one in mutants} | alive)))
    return _report(mutants, found, explained)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("paths", nargs="*", type=Path, help="the files or folders to change (default: all)")
    add("--jobs", type=int, default=1, help="how many processes to use")
    add("--survivors", action="store_true", help="try only what survived when it was last tried")
    add("--tests", nargs="+", type=Path, default=[], help="run only these tests")
    add("--together", type=int, default=32, help="the most likely survivors to load at once")
    return parser


def _explained(project: Project, mutants: Sequence[Mutant]) -> dict[str, set[Mutant]]:
    """The mutants that each listed change stands for."""
    listed = yaml.load(Path(project.equivalent).read_text(encoding="utf-8"), yaml.BaseLoader)
    return {
        f"{file}: {change}: {entry.source}": {
            one
            for one in mutants
            if one.file == file and one.change == change and entry.source in one.source
        }
        for file, entries in msgspec.convert(listed or {}, dict[str, list[Equivalent]]).items()
        for entry in entries
        for change in entry.changes
    }


def _run(
    project: Project, mutants: Sequence[Mutant], tests: Sequence, options: argparse.Namespace
) -> dict[Mutant, bool] | None:
    """Each survivor, and whether any test reaches it. None if the tests could not be run."""
    found = None

    def hunt(trials: Trials) -> None:
        nonlocal found
        for name in trials.failing:
            print(f"Left out, since it fails with no change: {name}", file=sys.stderr)
        alive = Hunt(trials).survivors(mutants, options.jobs, options.together)
        found = {mutant: bool(trials.tests_for(mutant)) for mutant in mutants if mutant in alive}

    trials = Trials(Subject(project.root, project.files()), mutants, hunt)
    # A method's page is written from its own output, so the test of that page holds no constant.
    flags = ["-qs", "--assert=plain", "-k", "not current_page", "-p", "no:cacheprovider"]
    with tempfile.TemporaryDirectory() as folder:
        pytest.main([*flags, f"--basetemp={folder}/tests", *map(str, tests)], plugins=[trials])
    return found


def _report(
    mutants: Sequence[Mutant], survivors: dict[Mutant, bool], explained: dict[str, set[Mutant]]
) -> int:
    excused = set().union(*explained.values())
    unexplained = [mutant for mutant in survivors if mutant not in excused]
    for one in unexplained:
        remark = "" if survivors[one] else " (no test gets here)"
        print(f"{one.file}:{one.line}:{one.column}: {one.change}{remark}\n    {one.source}")
    killed = set(mutants) - survivors.keys()
    stale = [entry for entry, meant in explained.items() if meant <= killed]
    for entry in stale:
        print(f"Listed as equivalent, but killed or gone: {entry}")
    print(
        f"{len(mutants)} mutants: {len(killed)} killed, "
        f"{len(survivors) - len(unexplained)} equivalent, {len(unexplained)} survived."
    )
    return 1 if unexplained or stale else 0


if __name__ == "__main__":
    sys.exit(main(Project(), sys.argv[1:]))
