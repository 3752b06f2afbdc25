"""Shares the printing between this process and others. What another cannot print is done here."""

import gc
import multiprocessing
import os
import signal
import tempfile
import threading
from bisect import insort
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, Self

from calcsheet.report.assembly.printing import print_part

# Characters of markup that take about as long to print as a new process takes to be ready.
_WORTH_A_PROCESS = 120_000
_MOST_PROCESSES = 61
_WAKE = 0.1  # seconds; on Windows, Ctrl-C does not end a wait


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """The processes that print PDFs: `jobs` with this one, or one a core if it is None.

    Only a program whose main module is safe to import may ask for more than one.
    """

    def __init__(self, jobs: int | None = 1) -> None:
        self._most = min(jobs or cores(), _MOST_PROCESSES) - 1
        self._is_asked = jobs is not None
        self.started = 0
        self._stack = ExitStack()
        # A thread here feeds each worker, so that this process is free to print too.
        self._changed = threading.Condition()
        self._waiting: list[str] = []  # the longest last
        self._finished: list[tuple[str, bytes | None]] = []
        self._idle = 0
        self._is_closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
        with _without_ctrl_c():
            self._stack.close()

    def start_one(self) -> None:
        """Starts a process if one more is allowed. Early on, it loads while this one calculates."""
        if self.started >= self._most:
            return
        try:
            self._start()
        except (OSError, NotImplementedError, ImportError, RuntimeError):
            self._most = self.started

    def print_all(self, documents: Iterable[str], keep: Callable[[str, bytes], None]) -> None:
        """Gives `keep` each document and its PDF. Printing starts before the last is made."""
        left = 0
        for html in documents:
            left += 1
            with self._changed:
                insort(self._waiting, html, key=len)
                self._changed.notify_all()
                spare, size = len(self._waiting) - self._idle, sum(map(len, self._waiting))
            if spare > 1 and (self._is_asked or size > _WORTH_A_PROCESS * (self.started + 1)):
                self.start_one()
        for _ in range(left):
            html, printed = self._next()
            keep(html, printed or print_part(html))

    def _next(self) -> tuple[str, bytes | None]:
        """A document that a worker has printed, or else one to print here."""
        with self._changed:
            while not self._finished:
                if len(self._waiting) > self._idle:
                    return self._waiting.pop(), None
                self._changed.wait(_WAKE)
            return self._finished.pop()

    def _start(self) -> None:
        context, stack = multiprocessing.get_context("spawn"), self._stack
        with _without_ctrl_c():
            # A worker is stopped outright, so it cannot clear WeasyPrint's files away itself.
            scratch = tempfile.TemporaryDirectory(prefix="calcsheet-", ignore_cleanup_errors=True)
            folder = stack.enter_context(scratch)
            ours, theirs = context.Pipe()
            with theirs:
                process = context.Process(target=_work, args=(theirs, folder), daemon=True)
                process.start()
            stack.callback(process.join)
            stack.callback(process.kill)
            with self._changed:
                threading.Thread(target=self._feed, args=(ours,), daemon=True).start()
                self._idle += 1
        self.started += 1

    def _feed(self, pipe: Any) -> None:
        with pipe:
            while (html := self._take()) is not None:
                printed = None
                with suppress(Exception):
                    pipe.send(html)
                    printed = pipe.recv_bytes()
                with self._changed:
                    self._finished.append((html, printed))
                    self._idle += printed is not None
                    self._changed.notify_all()
                if printed is None:
                    return

    def _take(self) -> str | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._is_closed)
            self._idle -= 1
            return None if self._is_closed else self._waiting.pop()


def _work(pipe: Any, scratch: str) -> None:
    """It ends at any fault, which the main process then meets for itself and reports."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = scratch
    gc.disable()  # it runs between documents, once the main process has its answer
    with suppress(Exception):
        print_part("")
        gc.freeze()
        while True:
            pipe.send_bytes(print_part(pipe.recv()))
            gc.collect()


@contextmanager
def _without_ctrl_c() -> Iterator[None]:
    """Workers inherit this, so that Ctrl-C while they load does not print their tracebacks."""
    handler = signal.getsignal(signal.SIGINT)
    if handler is None or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
