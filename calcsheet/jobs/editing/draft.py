"""A file's text in two forms: as it is stored, and as the YAML reader sees it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from calcsheet.jobs.source.decoding import TIDIED, tidy
from calcsheet.jobs.source.yaml_reader import plain_spaces


class Splice(NamedTuple):
    """One change to a file: `text` replaces `start:end` of what the YAML reader sees."""

    start: int
    end: int
    text: str = ""


class Draft:
    """A file that is being edited. Places count in `seen`, and changes are made to `stored`."""

    def __init__(self, stored: str) -> None:
        self.stored = stored
        self.seen = plain_spaces(tidy(stored))
        # From each of these places in `seen`, `stored` is ahead by the next of `_ahead`.
        self._places: list[int] = []
        self._ahead = [0]
        self._marks: list[int] = []  # the places before which an invisible mark stands
        for match in TIDIED.finditer(stored):
            ahead = self._ahead[-1] + len(match[0]) - bool(match[1])
            self._places.append(match.end() - ahead)
            self._ahead.append(ahead)
            if not match[1]:
                self._marks.append(self._places[-1])

    def stored_at(self, start: int, end: int) -> str:
        """What the file really holds between two places."""
        return self.stored[slice(*self._stored_range(start, end))]

    def spliced(self, splices: Iterable[Splice]) -> "Draft":
        """The draft after changes that do not overlap. A new line ends as its neighbour does."""
        parts, done = [], 0
        for start, end, text in sorted(splices, key=lambda splice: splice[:2]):
            first, last = self._stored_range(start, end)
            if "\n" in text:
                text = text.replace("\n", self._line_end(start))
            parts += [self.stored[done:first], text]
            done = last
        return Draft("".join([*parts, self.stored[done:]]))

    def _stored_range(self, start: int, end: int) -> tuple[int, int]:
        """Invisible marks at either edge are left outside."""
        first, last = (at + self._ahead[bisect_right(self._places, at)] for at in (start, end))
        marks = bisect_right(self._marks, end) - bisect_left(self._marks, end)
        return first, max(first, last - marks)

    def _line_end(self, place: int) -> str:
        at = self.seen.find("\n", place)
        at = self.seen.rfind("\n") if at < 0 else at
        return "\n" if at < 0 else self.stored_at(at, at + 1)
