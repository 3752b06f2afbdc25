"""The names that one job's formulas can see."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from calcsheet.errors import CalcError
from calcsheet.jobs.formulas.names import canonical_name, words_in
from calcsheet.trace.expr import Expr
from calcsheet.trace.nodes import Ref


class Word(NamedTuple):
    """An input that is a word, and the words that it could have been."""

    choice: str
    choices: tuple[str, ...]


class SheetNames:
    """The values and words defined so far, each under its canonical name.

    A formula that uses a name whose step `failed` is still read, and is then passed over without a
    message. Inside a branch that is not taken (`reading_only`), that branch's names are treated so.
    """

    def __init__(self, prefix: str, mentioned: set[str]) -> None:
        self.values: dict[str, Expr] = {}
        self.words: dict[str, Word] = {}
        self.failed: set[str] = set()
        self.untaken: set[str] = set()
        self.passed_over: list[str] = []  # the same in order, with the scopes of calls
        self.called: set[str] = set()
        self.scopes: set[str] = set()
        self.failed_scopes: set[str] = set()
        self.reading_only = False
        self.used_failed = False
        self._prefix = prefix
        self._mentioned = mentioned
        self._spelt: dict[str, str] = {}

    def __contains__(self, name: object) -> bool:
        key = canonical_name(str(name))
        return key in self.values or key in self.words or self.has_failed(key)

    def __iter__(self) -> Iterator[str]:
        return iter([self._spelt.get(key, key) for key in (*self.values, *self.words)])

    def __getitem__(self, name: str) -> Expr:
        key = self.mention(name)
        if key in self.values:
            return self.values[key]
        if key in self.words:
            word = self.words[key].choice
            fix = f" For the value of {word}, give it as = {word}." if word in self.values else ""
            raise CalcError(
                f"'{name}' is the word '{word}', not a number. "
                f"A word can be the key of a table, or be tested by an 'if:'.{fix}"
            )
        if not self.has_failed(key):
            raise KeyError(name)
        self.used_failed = True
        return Expr(Ref(name))

    def has_failed(self, key: str) -> bool:
        """Whether the name has no value for a reason that needs no further message."""
        scope, dot, _ = key.partition(".")
        if key in self.failed or (dot and scope in self.failed_scopes):
            return True
        return self.reading_only and (key in self.untaken or bool(dot and scope in self.scopes))

    def declare(self, name: str) -> str:
        """Keep the name's spelling, and give its key."""
        key = canonical_name(name)
        self._spelt[key] = name
        return key

    def mark_failed(self, name: str) -> None:
        """Note that the name's step was not recorded."""
        key = canonical_name(name)
        self._spelt.setdefault(key, name)
        (self.untaken if self.reading_only else self.failed).add(key)
        if self.reading_only:
            self.passed_over.append(key)

    @contextmanager
    def assuming(self, name: str, value: Expr) -> Iterator[None]:
        """A name that holds only inside the block, as the unknown of an equation does."""
        key = self.declare(name)
        self.values[key] = value
        try:
            yield
        finally:
            del self.values[key]

    def require_new(self, name: str) -> None:
        """Refuse a name that is already defined, in any spelling."""
        key = canonical_name(name)
        if key in self.values or key in self.words:
            spelling = "" if self._spelt[key] == name else f" as {self._spelt[key]}"
            raise CalcError(
                f"this name is already defined{spelling}, and an earlier line never "
                "changes. Choose another name."
            ).about(name)

    def mention(self, name: str) -> str:
        """Tell the audit that the name is used, and give its key."""
        key = canonical_name(name)
        self._mentioned.add(self._prefix + self._spelt.get(key, name))
        return key

    def mention_all(self, text: str) -> None:
        """For text that could not be read: whatever looks like a name may have been one."""
        for name in words_in(text):
            if name in self:
                self.mention(name)
