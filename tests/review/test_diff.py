"""Comparing revisions. Expected numbers are worked out in the comments beside them."""

import copy
import json
from pathlib import Path

import pytest

from calcsheet import Sheet
from calcsheet.errors import CalcError
from calcsheet.report.content.change_list import changes_view
from calcsheet.review.diff import compare
from calcsheet.trace.document import Project, Revision, Trace, from_json
from calcsheet.trace.package import Attachment, Package, Schedule, Section
from calcsheet.trace.steps import Link

SAMPLES = Path(__file__).parents[1] / "samples"


def beam(w="12 kN/m", L="2.8 m", divisor=8, id="B1"):
    s = Sheet("Beam", id=id)
    load, span = s.input("w", w), s.input("L", L)
    with s.scope("mid"):
        M = s.calc("M", load * span**2 / divisor, "kNm")
    s.calc("V", load * span / 2, "kN")
    s.calc("depth", span / 20, "mm")
    s.check("bending", M <= s.input("M_Rd", "14 kNm"))
    return s.record()


def between(old, new):
    return compare(Trace((old,)), Trace((new,)))


def told(changes):
    return [(c.group, c.name, c.old, c.new) for c in changes.items]


def causes(changes, name):
    kinds = ("value", "check", "utilisation")
    (change,) = (c for c in changes.items if c.name == name and c.kind in kinds)
    return [(cause.sheet, cause.name) for cause in change.reasons.causes]


def test_other_units_and_another_file_name_are_no_change():
    changes = between(beam(), beam("12000 N/m", "2800 mm", id="other"))
    assert (changes.items, changes.marked) == ((), {})


def test_verdicts_come_first_and_results_name_their_cause():
    changes = between(beam(), beam("15 kN/m"))
    assert told(changes) == [
        ("verdict", "", "PASS", "FAIL"),
        ("verdict", "bending", "PASS (0.84)", "FAIL (1.05)"),  # 11.76 / 14 and 14.7 / 14
        ("input", "w", "12 kN/m", "15 kN/m"),
        ("result", "mid.M", "11.76 kNm", "14.7 kNm"),  # w × 7.84 / 8
        ("result", "V", "16.8 kN", "21 kN"),  # w × 1.4
    ]
    assert causes(changes, "bending") == [("B1", "w")]
    assert changes.marked == {"B1": {0, 2, 3, 6}}


def test_each_result_gets_only_its_own_causes():
    changes = between(beam(), beam("11 kN/m", "2.7 m", 10))
    assert causes(changes, "depth") == [("B1", "L")]
    assert set(causes(changes, "bending")) == {("B1", "w"), ("B1", "L"), ("B1", "mid.M")}


def test_a_small_change_gets_digits_enough():
    changes = between(beam(), beam("12.000001 kN/m", divisor=8.0000001))
    assert len(changes.items) == 5
    assert all(c.old != c.new and "layout" not in c.new for c in changes.items)


def test_causes_cross_links_whatever_the_order_of_sheets():
    def project(w):
        source, s = beam(w), Sheet("Column", id="C1")
        N = s.input("N", f"{source.values['V'].number} kN")
        s.ledger.amend(s.ledger.steps[-1].name, link=Link("B1", "V"))
        s.calc("N_d", 2 * N)
        return Trace((s.record(), source))

    changes = compare(project("12 kN/m"), project("10 kN/m"))
    assert causes(changes, "N_d") == [("B1", "w")]
    assert [c.name for c in changes.of("input")] == ["w"]


def test_causes_pass_through_beams_and_branches():
    def sheet(L):
        s = Sheet("Beam", id="B1")
        span = s.input("L", L)
        s.beam("b", [span, span], [s.input("w", "8 kN/m")]).result("M", "hogging", "kNm")
        s.calc("k", 2 if s.decide(span > s.input("L_0", "3 m"), "Long") else 1)
        return s.record()

    changes = between(sheet("2 m"), sheet("4 m"))
    assert causes(changes, "M") == [("B1", "L")]
    branch, formula = changes.of("formula")
    assert (branch.kind, branch.old, branch.new) == ("branch", "no", "yes")
    assert [cause.name for cause in branch.reasons.causes] == ["L"]
    assert "Long" in [cause.name for cause in formula.reasons.candidates]


def test_renumbered_checks_and_a_moved_step_take_a_line_each():
    def sheet(names, limits):
        s = Sheet("Checks", id="S")
        for name in names:
            s.input(name, 1)
        for number, limit in enumerate(limits, 1):
            s.check(f"check_{number}", s["a"] <= limit)
        return s.record()

    changes = between(sheet("abcde", [2, 3, 4]), sheet("bcdea", [9, 2, 3, 4]))
    assert [(c.action, c.name, c.new) for c in changes.items] == [
        ("added", "check_1", "a ≤ 9: PASS (0.11)"),
        ("changed", "Steps", "moved: a"),
        ("changed", "Checks", "check_2, check_3, check_4"),
    ]


def test_schedule_rows_attachments_and_title_block():
    def trace(rows, sha256, client, revisions):
        ids = tuple(f"B/{mark}" for mark in rows)
        return Trace(
            tuple(beam(w, id=id) for id, w in zip(ids, rows.values(), strict=True)),
            Project(client=client),
            tuple(map(Revision, revisions)),
            schedules=(Schedule("B", "Beams", "b.csv", ids, ids[:1]),),
            package=Package(
                (Section("", ("B", "A1")),), attachments=(Attachment("A1", "", "a.pdf", sha256),)
            ),
        )

    old = trace({"1": "9 kN/m", "2": "20 kN/m"}, "aa", "One", "A")
    changes = compare(old, trace({"1": "9 kN/m", "3": "9 kN/m"}, "bb", "Two", "AB"))
    assert {(c.group, c.action, c.sheet, c.kind) for c in changes.items} == {
        ("verdict", "removed", "B/2", "check"),
        ("contents", "removed", "B/2", "schedule row"),
        ("contents", "added", "B/3", "schedule row"),
        ("contents", "changed", "", "SHA-256"),
        ("wording", "changed", "", "client"),
        ("wording", "added", "", "revision"),
    }


def test_a_long_chain_of_changes_keeps_its_lists_of_causes_short():
    def sheet(size):
        s = Sheet("Chain", id="S")
        total = 0
        for i in range(60):
            total = s.calc(f"t{i}", total + s.input(f"x{i}", size))
        return s.record()

    last = between(sheet(1), sheet(2)).items[-1]
    assert (len(last.reasons.causes), last.reasons.more) == (20, True)
    assert [cause.name for cause in last.via] == ["t58", "x59"]


def leaves(item, path=()):
    if isinstance(item, dict | list):
        for key, part in item.items() if isinstance(item, dict) else enumerate(item):
            yield from leaves(part, (*path, key))
    else:
        yield path, item


def is_derived(step, path):
    """Whether other fields give this one, so that replay would refuse it changed alone."""
    in_term = "value" in path[1:] and not {"expr", "parts", "content", "drawing"} & set(path)
    in_lookup = "table" in step and path[0] == "expr"
    return path[0] in ("uses", "scope") or in_lookup or (in_term and path[:2] != ("table", "rows"))


@pytest.mark.parametrize("name", ["trace-format-1", "trace-format-1-solve-markdown"])
def test_no_field_of_any_step_changes_unlisted(name):
    body = json.loads((SAMPLES / f"{name}.json").read_bytes())
    old, missed, tried = from_json(json.dumps(body).encode()), [], set()
    assert not compare(old, from_json(json.dumps(body).encode())).items
    steps = body["sheets"][0]["steps"]
    for place, step in enumerate(list(steps)):
        for path, leaf in leaves(step):
            sort = step["kind"], *(key for key in path if isinstance(key, str))
            if leaf is None or is_derived(step, path) or sort in tried:
                continue
            if path[-1] == "holds" and step["kind"] != "check":
                continue
            holder = steps[place] = copy.deepcopy(step)
            for key in path[:-1]:
                holder = holder[key]
            bump = "x" if isinstance(leaf, str) else 1
            holder[path[-1]] = not leaf if isinstance(leaf, bool) else leaf + bump
            try:
                if path[-1] != "op" and "relations" not in path:
                    changes = compare(old, from_json(json.dumps(body).encode()))
                    tried.add(sort)
                    missed += [] if changes_view(changes).parts else [sort]
            except CalcError:
                pass  # not a trace any more
            steps[place] = step
    assert len(tried) > 15
    assert not missed
