"""Runs tests against mutants, each time in a fork of one pytest session that is already warm."""

import gc
import os
import re
import resource
import signal
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import pytest

from tools.mutation.loading import ENTERED, Subject
from tools.mutation.mutants import Mutant

_MOST_MEMORY = 4 << 30


class Trials:
    """A pytest plugin. It runs each test once to learn what it reaches, and then calls `hunt`.

    A test is known by its place in `names`.
    """

    def __init__(
        self, subject: Subject, mutants: Sequence[Mutant], hunt: Callable[["Trials"], None]
    ) -> None:
        self._subject, self._mutants, self._hunt = subject, mutants, hunt
        self.names: list[str] = []
        self.seconds: dict[int, float] = {}
        self.failing: list[str] = []
        self._reaching: dict[tuple[str, int], set[int]] = defaultdict(set)
        self._entered: dict[int, set[str]] = {}
        self._words: dict[int, set[str]] = {}
        self._fixtures: dict[tuple[str, str], tuple[set, float]] = {}
        self._error: BaseException | None = None
        self._in_fork = False

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> bool | None:
        if session.testsfailed or not session.items:
            return None
        self._items = session.items
        self.names = [item.nodeid for item in self._items]
        reporter = session.config.pluginmanager.get_plugin("terminalreporter")
        session.config.pluginmanager.unregister(reporter)
        self._survey()
        gc.freeze()
        self._hunt(self)
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo) -> None:
        if call.excinfo:
            if self._in_fork:
                os._exit(1)
            self._error = call.excinfo.value

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(self, fixturedef: pytest.FixtureDef) -> Iterator[None]:
        """A shared fixture runs once, but what it reaches counts for every test that takes it."""
        start = time.process_time()
        value = yield
        if fixturedef.scope != "function" and self._subject.reached:
            key = fixturedef.baseid, fixturedef.argname
            earlier, _ = self._fixtures.get(key, (set(), 0))
            self._fixtures[key] = earlier | self._subject.reached, time.process_time() - start
        return value

    def _run(self, test: int, following: int | None) -> None:
        item, after = self._items[test], None if following is None else self._items[following]
        item.ihook.pytest_runtest_protocol(item=item, nextitem=after)

    def _survey(self) -> None:
        subject = self._subject
        helpers = [one for name, one in sys.modules.items() if name.startswith("tests.")]
        subject.note_holders([vars(one) for one in {*helpers, *(i.module for i in self._items)}])
        subject.load_probes(self._mutants)
        self._on_import = set(subject.reached)
        # A test that prints a PDF is too slow to repeat, so it is stopped here and left out.
        sys.modules["weasyprint"] = None
        for test, item in enumerate(self._items):
            subject.reached.clear()
            subject.clear_caches()
            self._error, start = None, time.process_time()
            self._run(test, test + 1 if test + 1 < len(self._items) else None)
            if self._error is None:
                self._note(test, item, time.process_time() - start)
            elif "weasyprint" not in str(self._error):
                self.failing.append(item.nodeid)
        subject.load(subject.files)

    def _note(self, test: int, item: pytest.Function, seconds: float) -> None:
        reached = set(self._subject.reached)
        for (place, name), (sites, cost) in self._fixtures.items():
            if name in item.fixturenames and item.nodeid.startswith(place):
                reached |= sites
                seconds = max(seconds, cost)
        for site in reached:
            self._reaching[site].add(test)
        self.seconds[test] = seconds
        self._entered[test] = {file for file, site in reached if site == ENTERED}
        parameters = item.callspec.params if hasattr(item, "callspec") else ""
        self._words[test] = _words(f"{item.name} {parameters}")

    def tests_for(self, mutant: Mutant) -> list[int]:
        """Those that could notice it: first those that quote its line, then the quickest."""
        site = mutant.file, mutant.site
        tests = self._reaching[site]
        if site in self._on_import or not mutant.file.endswith(".py"):
            users = self._subject.users([mutant.file])
            related = self._subject.with_imports(users)
            tests = {t for t, files in self._entered.items() if files & users or files <= related}
        words = _words(mutant.source)
        return sorted(tests, key=lambda t: self.seconds[t] / 4 ** len(words & self._words[t]))

    def first_failure(
        self, files: set[str], mutants: Sequence[Mutant], tests: Sequence[int]
    ) -> int | None:
        """The place in `tests` of the first that fails or hangs, with these files loaded afresh."""
        reader, writer = os.pipe()
        if not (child := os.fork()):
            try:
                self._try(files, mutants, tests, writer)
                os._exit(0)
            finally:
                os._exit(1)
        os.close(writer)
        with os.fdopen(reader, "rb") as pipe:
            passed = len(pipe.read())
        return passed if os.waitpid(child, 0)[1] else None

    def _try(
        self, files: set[str], mutants: Sequence[Mutant], tests: Sequence[int], pipe: int
    ) -> None:
        self._in_fork = True
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
        # Processor time, so that a busy machine kills no mutant.
        signal.setitimer(signal.ITIMER_PROF, 5)
        self._subject.load(files, mutants)
        for test, following in zip(tests, [*tests[1:], None], strict=True):
            signal.setitimer(signal.ITIMER_PROF, 2 + 5 * self.seconds[test])
            self._run(test, following)
            os.write(pipe, b".")


def _words(text: str) -> set[str]:
    return {word for word in re.findall(r"[\w./]+", text) if len(word) > 2}
