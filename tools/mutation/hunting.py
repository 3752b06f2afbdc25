"""Decides which tests to run against which mutants, so that few runs settle them all.

Each mutant first meets its likeliest killers alone, which is the end of most. To show that one
survives takes every test that reaches it, so the rest are loaded many at a time, and told apart
only where a test fails. A kill is always that of one mutant alone.
"""

import multiprocessing
import sys
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from tools.mutation.mutants import Mutant
from tools.mutation.trials import Trials

_SECONDS_ALONE = 0.1
_LINES_IN_A_TASK = 60

# Each mutant that is alive, with the tests that it has yet to meet.
Alive = dict[Mutant, list[int]]


class Hunt:
    def __init__(self, trials: Trials) -> None:
        self._trials = trials
        self._sound: dict[tuple[str, int], bool] = {}

    def survivors(self, mutants: Sequence[Mutant], jobs: int, together: int) -> set[Mutant]:
        near = groupby(mutants, lambda mutant: (mutant.file, mutant.line // _LINES_IN_A_TASK))
        alive: Alive = {}
        for found in _shared_out(self._alone, [list(group) for _, group in near], jobs):
            alive |= found
        batches = _batches({mutant: left for mutant, left in alive.items() if left}, together)
        return set(alive).difference(*_shared_out(self._together, batches, jobs))

    def _alone(self, mutants: Sequence[Mutant]) -> Alive:
        alive, killers = {}, []
        for mutant in mutants:
            tests = self._trials.tests_for(mutant)
            neighbours = [test for test in dict.fromkeys(reversed(killers)) if test in tests][:2]
            tests = list(dict.fromkeys([*tests[:1], *neighbours, *tests]))
            first, spent = [], 0.0
            for test in tests:
                if spent > _SECONDS_ALONE and test not in neighbours[:1]:
                    break
                first.append(test)
                spent += self._trials.seconds[test]
            failed = self._failure([mutant], first) if first else None
            if failed is not None and self._is_sound(mutant, first[failed]):
                killers.append(first[failed])
            else:
                alive[mutant] = tests[len(first) if failed is None else failed + 1 :]
        return alive

    def _together(self, batch: Alive) -> list[Mutant]:
        """Those that are killed."""
        waiting, killed = {mutant: set(tests) for mutant, tests in batch.items()}, []
        # In the order collected, so that tests share their fixtures.
        while tests := sorted(set().union(*waiting.values())):
            failed = self._failure(list(waiting), tests)
            if failed is None:
                break
            test = tests[failed]
            suspects = [mutant for mutant, left in waiting.items() if test in left]
            for mutant in self._killed_by(test, suspects):
                killed.append(mutant)
                del waiting[mutant]
            met = set(tests[: failed + 1])
            waiting = {mutant: left - met for mutant, left in waiting.items() if left - met}
        return killed

    def _killed_by(self, test: int, suspects: list[Mutant]) -> Iterator[Mutant]:
        if len(suspects) > 1:
            for half in (suspects[::2], suspects[1::2]):
                if len(half) == 1 or self._failure(half, [test]) is not None:
                    yield from self._killed_by(test, half)
        elif self._failure(suspects, [test]) is not None and self._is_sound(suspects[0], test):
            yield suspects[0]

    def _failure(self, mutants: Sequence[Mutant], tests: Sequence[int]) -> int | None:
        return self._trials.first_failure({mutant.file for mutant in mutants}, mutants, tests)

    def _is_sound(self, mutant: Mutant, test: int) -> bool:
        """A failure counts only if the test passes when the file is loaded with no change."""
        key = mutant.file, test
        if key not in self._sound:
            self._sound[key] = self._trials.first_failure({mutant.file}, (), [test]) is None
            if not self._sound[key]:
                name = self._trials.names[test]
                print(f"Left out, since it fails when run again: {name}", file=sys.stderr)
        return self._sound[key]


def _batches(alive: Alive, size: int) -> list[Alive]:
    """Puts together mutants that share tests, but no two of a line, which might cancel out."""
    batches: list[tuple[Alive, set[int]]] = []
    for mutant, tests in sorted(alive.items(), key=lambda entry: -len(entry[1])):
        fitting = (
            (batch, shared)
            for batch, shared in batches
            if len(batch) < size
            and 2 * len(shared.intersection(tests)) >= len(tests)
            and all((one.file, one.line) != (mutant.file, mutant.line) for one in batch)
        )
        if (found := next(fitting, None)) is None:
            batches.append(found := ({}, set()))
        batch, shared = found
        batch[mutant] = tests
        shared.update(tests)
    return [batch for batch, _ in batches]


def _shared_out(work: Callable, tasks: Sequence, jobs: int) -> list:
    # Workers inherit the work as they are forked, since a pytest session cannot be pickled.
    global _work
    _work = work
    results = []
    with multiprocessing.get_context("fork").Pool(jobs) as pool:
        for result in pool.imap(_do, tasks):
            results.append(result)
            if sys.stderr.isatty():
                print(f"{len(results)} of {len(tasks)}  ", end="\r", file=sys.stderr)
    return results


def _do(task: object) -> object:
    return _work(task)
