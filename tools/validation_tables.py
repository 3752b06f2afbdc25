"""Rewrites the tables of docs/methods/METHOD.md: `python tools/validation_tables.py [METHOD...]`.

A page has `<!-- inputs -->` and `<!-- validation -->`, each closed by `<!-- end -->`. The first is
filled from the method's declarations and the second from tests/validation/METHOD.yaml.
"""

import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from calcsheet.methods.listing import input_rows
from calcsheet.methods.registry import find_method, method_names
from tests.support.methods import ROOT, run
from tests.support.validation import compare, read_cases


def page_path(method):
    return ROOT / "docs" / "methods" / f"{method}.md"


def refreshed(page, method):
    for marker, body in (("inputs", _inputs(method)), ("validation", _validation(method))):
        start = f"<!-- {marker} -->"
        found = re.search(f"{start}((?:(?!<!--).)*)<!-- end -->", page, re.S)
        if not found:
            raise ValueError(f"the page of {method} needs {start} and then <!-- end -->")
        page = f"{page[: found.start(1)]}\n\n{body}\n\n{page[found.end(1) :]}"
    return page


def _table(header, rows):
    lines = (header, ["---"] * len(header), *rows)
    return "\n".join(f"| {' | '.join(c.replace('|', '&#124;') for c in line)} |" for line in lines)


def _inputs(method):
    rows = [(f"`{name}`", *rest) for name, *rest in input_rows(find_method(method))]
    return _table(("Input", "Meaning", "Takes", "Default", "Usual range"), rows)


def _validation(method):
    parts = []
    for case in read_cases(method):
        if case.refused:
            continue
        sheet = run(method, case.all_inputs)
        failed = ", ".join(f"`{check.id}`" for check in sheet.checks if not check.passed)
        parts += [f"### {case.title}", f"Verdict: {sheet.status}{failed and f' ({failed})'}."]
        for group in case.expect:
            parts.append(f"Origin: {group.origin}. Tolerance: {group.tolerance}. {group.why}")
            rows = map(_row, compare(sheet, group))
            parts.append(_table(("Result", "Expected", "Ours", "Difference"), rows))
    return "\n\n".join(parts)


def _row(one):
    # Rounding twice keeps the last bit of a float, which differs between systems, off the page.
    ours = float(f"{one.ours:.10g}")
    difference = "–"
    if one.expected:
        difference = f"{round(100 * (ours / one.expected - 1), 2) + 0.0:+.2f} %"
    name = re.sub(r"\S+$", r"`\g<0>`", one.name)
    return name, one.written, f"{ours:.5g} {one.unit}".strip(), difference


if __name__ == "__main__":
    for name in sys.argv[1:] or method_names():
        path = page_path(name)
        text = refreshed(path.read_text(encoding="utf-8"), name)
        path.write_text(text, encoding="utf-8", newline="\n")
