"""Reads a report's HTML as a checking engineer would, and redoes every printed line.

The `reader*` modules import nothing from calcsheet. They rely on the maths markup alone: `.m` for
a row of maths, `.eq` round a step's rows, `.n` for its remarks, `table.build-up`, `table.checks`,
a `.pass` or `.fail` verdict followed by its utilisation, and links from symbols to the `id` round
their definitions. Every `.m` is read, and one that cannot be read fails.
"""

import re
from collections import defaultdict
from contextlib import contextmanager
from fractions import Fraction
from itertools import pairwise

from tests.support.reader_arithmetic import (
    Amount,
    binary_doubt,
    equal,
    evaluate,
    relation_holds,
    with_values,
)
from tests.support.reader_markup import UntrueError, parse_html, seen, statements
from tests.support.reader_solutions import SOLVE_LABELS, check_solution
from tests.support.reader_syntax import Call, Number, Symbol, leaves, read_chain, read_number
from tests.support.reader_units import LABEL, read_unit
from tests.support.reader_verdicts import check_answer, check_summary_row, check_verdict

__all__ = ["UntrueError", "assert_lines_true", "printed_lines"]

_TIE = 1 + Fraction(1, 10**6)  # a tie may be rounded either way
_ASKED = re.compile(r"(?:Is|Required:)\s")


def assert_lines_true(html, exact=None):
    """Returns the number of lines in which arithmetic, a relation or a verdict was verified.

    `exact` maps the anchor of each symbol to its unrounded (number, unit label). With it, each
    formula in symbols must also give its result.
    """
    page = _Page(parse_html(html), exact)
    page.read()
    return page.verified


def printed_lines(html):
    """The text of each line of working, without links, and with its rows joined by newlines."""
    found = [line for block in parse_html(html).find("eq") for line in statements(block.find("m"))]
    return [re.sub("⟦([^→⟧]*)[^⟧]*⟧", r"\1", line) for line in found]


@contextmanager
def _quoting(text):
    try:
        yield
    except UntrueError as error:
        raise UntrueError(f"{error}\n  in: {re.sub('→[^⟧]*', '', text)}") from None


def _symbolic(node):
    return any(isinstance(leaf, Symbol) for leaf in leaves(node))


def _assert_gives(node, result):
    amount = evaluate(node)
    if amount.dimension != result.unit.dimension and (amount.si or any(amount.dimension)):
        raise UntrueError("the dimensions do not agree with the result's")
    excess = abs(amount.si - result.si) - result.slack * _TIE
    if excess > 0 and excess > binary_doubt(node):
        found = float((amount.si - result.unit.zero) / result.unit.size)
        raise UntrueError(f"this gives {found!r}, not {result.digits}")


def _agree(a, b):
    """Whether two printed numbers can be roundings of one value."""
    reach = (a.slack + b.slack) * _TIE + abs(a.si) / 10**13
    return a.unit.dimension == b.unit.dimension and abs(a.si - b.si) <= reach


def _same(a, b):
    return a.unit.dimension == b.unit.dimension and equal(a.si, b.si)


def _negated(number):
    return number._replace(digits=number.digits.copy_negate())


def _assert_leads_to(earlier, later):
    """A later stage differs only by parts that have been worked out."""
    if isinstance(earlier, Number) and isinstance(later, Number):
        if not _agree(earlier, later):
            raise UntrueError(f"{earlier.digits} becomes {later.digits}")
    elif isinstance(later, Number):
        _assert_gives(earlier, later)
    elif isinstance(earlier, Call) and (earlier.name, len(earlier.args)) == (
        later.name,
        len(later.args),
    ):
        for pair in zip(earlier.args, later.args, strict=True):
            _assert_leads_to(*pair)
    else:
        raise UntrueError("a stage does not follow from the one before")


class _Page:
    def __init__(self, root, exact):
        self.root, self.exact, self.verified = root, exact, 0
        self.unread = dict.fromkeys(root.find("m"))
        self.defined = {}
        self.taken_in = defaultdict(list)
        self.chains = defaultdict(list)  # by the element that holds a step's working
        self.asked = {}
        self.solved = defaultdict(dict)
        for remark in root.find("n"):
            taken = rf"→([^⟧]*)⟧ taken (?:in ({LABEL})|as a ratio),"
            for anchor, label in re.findall(taken, seen(remark)):
                self.taken_in[anchor].append(read_unit(label))

    def read(self):
        if not self.unread:
            raise UntrueError("the page has no maths")
        for element in self.root.descendants():
            if element.has("build-up"):
                self._build_up(element)
            elif element in self.unread:
                self._block(element.parent)
            elif (element.has("f") or element.has("rt")) and not any(
                outer.has("m") for outer in element.ancestors()
            ):
                raise UntrueError(f"maths outside a line: {element.text}")
        self._verdicts()
        for step, lines in self.solved.items():
            with _quoting(step.text.strip()):
                roots = [results[0] for results, _ in self.chains[step]]
                check_solution(lines, roots, _agree)
            self.verified += 1

    def _take(self, lines):
        for line in lines:
            del self.unread[line]
        return statements(lines)

    def _block(self, block):
        for text in self._take([child for child in block.children if child.has("m")]):
            with _quoting(text):
                label, _, rest = text.partition(":")
                if label in SOLVE_LABELS:
                    self.solved[block.parent][label] = read_chain(rest)
                    if label not in ("Solve", "That is"):
                        self._line(rest, None)
                    continue
                if _ASKED.match(text):
                    parts = re.split(r",\s+(?:and|or)\s", _ASKED.sub("", text).removesuffix("?"))
                    either = bool(re.search(r",\s+or\s", text))
                    self.asked[block.parent] = [read_chain(part)[1] for part in parts], either
                    continue
                chain = self._line(text.removeprefix("Stiffness:"), block)
                if block.has("eq"):
                    self.chains[block.parent].append(chain)

    def _line(self, text, place):
        """Verifies a line. Returns the results on either side of each relation, and those."""
        sides, relations = read_chain(text)
        runs, between = [[sides[0]]], []
        for relation, side in zip(relations, sides[1:], strict=True):
            # After a result, an equals sign and more working is a comparison.
            compares = isinstance(runs[-1][-1], Number) and not isinstance(side, Number)
            if relation == "=" and not compares:
                runs[-1].append(side)
            else:
                between.append(relation)
                runs.append([side])
        worked = [self._run(run) for run in runs]
        results, relations = [run[-1] for run in runs], between
        for relation, (left, right) in zip(relations, pairwise(results), strict=True):
            if not relation_holds(relation, evaluate(left), evaluate(right)):
                raise UntrueError(f"{left.digits} {relation} {right.digits} is false")
        if place and isinstance(sides[0], Symbol) and not sides[0].anchor and not relations:
            self._define(place, results[0])
        self.verified += bool(relations) or any(worked)
        return results, [relation for relation in relations if relation != "="]

    def _define(self, place, value):
        anchor = next((e.attributes["id"] for e in place.ancestors() if "id" in e.attributes), "")
        if anchor and not _agree(self.defined.setdefault(anchor, value), value):
            raise UntrueError("the same step states another value")

    def _run(self, sides):
        """Sides that are all equal. Returns whether there was anything to verify."""
        if not isinstance(sides[-1], Number):
            raise UntrueError("the line has no result")
        worked = False
        for index, (side, following) in enumerate(pairwise(sides)):
            result = next(later for later in sides[index + 1 :] if isinstance(later, Number))
            if not _symbolic(side):
                if not (isinstance(side, Number) and _same(side, result)):
                    _assert_gives(side, result)
                if isinstance(side, Call) and isinstance(following, Call):
                    _assert_leads_to(side, following)
                worked = True
            elif isinstance(side, Call) or side.anchor:
                self._substitution(side, following, result)
                worked = True
        return worked

    def _substitution(self, formula, numbers, result):
        if _symbolic(numbers) or len(leaves(formula)) != len(leaves(numbers)):
            raise UntrueError("the formula is not followed by its numbers")
        values = list(map(self._value_put_in, leaves(formula), leaves(numbers)))
        if self.exact is not None:
            with _quoting("the formula in symbols, with their exact values"):
                _assert_gives(with_values(formula, values, numbers), result)

    def _value_put_in(self, leaf, number):
        """The number must be the symbol's own. A sign in front may be the formula's."""
        signed = (number, _negated(number))
        if isinstance(leaf, Number):
            if not any(_agree(leaf, each) for each in signed):
                raise UntrueError(f"{leaf.digits} becomes {number.digits}")
            return leaf
        if not leaf.anchor:
            return number
        if leaf.anchor not in self.defined:
            raise UntrueError(f"{leaf.name} is not defined above")
        bare = number.unit == read_unit("")
        for unit in (number.unit, *(self.taken_in[leaf.anchor] if bare else ())):
            if any(_agree(self.defined[leaf.anchor], each._replace(unit=unit)) for each in signed):
                return number if self.exact is None else self._exact(leaf, unit, number.unit)
        raise UntrueError(f"{number.digits} is not the value of {leaf.name}")

    def _exact(self, symbol, taken_in, printed_in):
        number, label = self.exact[symbol.anchor]
        unit = read_unit(label)
        si = Fraction(repr(number)) * unit.size + unit.zero
        if taken_in == printed_in:
            return Amount(si, unit.dimension)
        return Amount((si - taken_in.zero) / taken_in.size, printed_in.dimension)

    def _build_up(self, table):
        entries = []
        for row in (element for element in table.descendants() if element.tag == "tr"):
            if not (lines := row.find("m")):
                continue
            text = "\n= ".join([*self._take(lines[:-1]), *self._take(lines[-1:])])
            with _quoting(text):
                (value,), _ = self._line(text, row if row.has("total") else None)
                if row.has("total"):
                    total = entries[0]
                    for entry in entries[1:]:
                        total = Call("+", (total, entry))
                    _assert_gives(total, value)
                    self.verified += 1
            entries.append(value)

    def _verdicts(self):
        in_summary = set()
        for table in self.root.find("checks"):
            in_summary.update(table.descendants())
            for row in table.descendants():
                if cells := [cell.text.strip() for cell in row.children if cell.tag == "td"]:
                    with _quoting(" | ".join(cells)):
                        if cells[1:] != ["", "", "", "", "–", "OPEN"]:
                            check_summary_row(*cells[1:])
                    self.verified += 1
        for mark in self.root.descendants():
            if mark.tag != "b" or mark in in_summary or (mark.has("fail") and mark.text == "OPEN"):
                continue
            is_answer = mark.parent.has("eq") and mark.text in ("Yes.", "No.")
            if not (is_answer or mark.has("pass") or mark.has("fail")):
                continue
            step = next((outer for outer in mark.ancestors() if outer in self.chains), None)
            with _quoting((step or mark).text.strip()):
                if step is None:
                    raise UntrueError("a verdict has no working")
                if is_answer:
                    check_answer(mark.text == "Yes.", self.chains[step], *self.asked.pop(step))
                    continue
                after = mark.parent.text.partition(mark.text)[2].split()
                used = read_number(after[0]) if after and after[0][0].isdigit() else None
                check_verdict(mark.has("pass"), used, self.chains[step], self.asked.pop(step, None))
        if self.asked:
            raise UntrueError(f"a question has no answer: {next(iter(self.asked)).text}")
