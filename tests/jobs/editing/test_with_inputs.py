"""Each expected file is written out by hand."""

import json

import pytest

from calcsheet.errors import CalcError
from calcsheet.jobs.editing.inputs import with_inputs

STEPS = "steps:\n  - x = 1\n"
LAYERS = """\
inputs:
  layers:
    # from the top
    - {name: Tiles, t: 10 mm}   # by others
    - {name: Screed, t: 50 mm}  # to falls
    - {name: Ceiling, t: 9 mm}  # hung
"""
TILES, SCREED, CEILING = (
    {"name": name, "t": t}
    for name, t in (("Tiles", "10 mm"), ("Screed", "50 mm"), ("Ceiling", "9 mm"))
)


def edit(text, changes, **options):
    return with_inputs(text.encode(), "job.yaml", changes, **options).decode()


def refusal(text, changes, **options):
    with pytest.raises(CalcError) as caught:
        edit(text, changes, **options)
    return str(caught.value)


@pytest.mark.parametrize(
    ("before", "value", "after"),
    [
        ("L: 2 m # span", "2.75 m", "L: 2.75 m # span"),
        ("L: 2 m  # span", "2.75 m", "L: 2.75 m  # span"),
        ("L: 2 m      # span", "2.75 m", "L: 2.75 m   # span"),
        ("L: 2.75 m   # span", "2 m", "L: 2 m      # span"),
        ("L: 2 m   # span", "2.7525 m", "L: 2.7525 m  # span"),
        ("L: 2.5 m  # a\n  h: 10 mm  # b", "2 m", "L: 2 m    # a\n  h: 10 mm  # b"),
        ("L: 2 m\t\t\t# span", "2.75 m", "L: 2.75 m\t\t\t# span"),
        ("L: ['a   # b', c]", ["a   # b", "cd"], "L: ['a   # b', cd]"),
        ("L:        # span", "2 m", "L: 2 m    # span"),
        ("L:   '2 m'", "it's", "L:   'it''s'"),
        ('L: "2 m"', "3 m", 'L: "3 m"'),
        ("L: 2 m", "2,8 m", "L: 2,8 m"),
        ("L: [2 m]", ["2,8 m"], "L: ['2,8 m']"),
        ("L: [a,b]", ["1", "2"], "L: [1, 2]"),
        ("L: [a,2]", ["1", "2"], "L: ['1',2]"),
        ("L: [1,a,2]", ["1", "2"], "L: [1, 2]"),
        ("L: [a,b,c]", ["a", "c"], "L: [a,c]"),
        ("L: 2 m", "= h * 25 kN/m3", "L: = h * 25 kN/m3"),
        ("L: 2 m", "-3 m", "L: -3 m"),
        ("L: 2 m", "- 3 m", "L: '- 3 m'"),
        ("L: 2 m", "null", "L: 'null'"),
        ("L: 2 m", "", "L: ''"),
        ("L: 2 m", "3 m\nh: 1 m", 'L: "3 m\\nh: 1 m"'),
        ("L: | # why\n    a\n    b\n\n  h: 1", "c\nd\n", "L: | # why\n    c\n    d\n\n  h: 1"),
        ("L: > # why\n    a\n\n  h: 1", " c", "L: ' c' # why\n\n  h: 1"),
        ("L: {a, b: }", {"a": "1", "b": "2"}, "L: {a: 1, b: 2 }"),
        ("L: [a: 1]", [{"a": "1", "b": "2"}], "L: [{a: 1, b: 2}]"),
        ("L: # spans\n  - 2 m\n  # last\n  - 3 m", "4 m", "L: 4 m # spans\n  # last"),
        ("L:\n  - 2 m", [], "L: []"),
        (
            "L:\n  -   a: 1",
            [{"a": "1"}, {"a": "2", "b": "3"}],
            "L:\n  -   a: 1\n  -   a: 2\n      b: 3",
        ),
        ("L: [\n    a, # one\n    b # two\n  ]", ["a"], "L: [\n    a # one\n  ]"),
        ("L: [\n    a # one\n  ]", ["a", "b"], "L: [\n    a, # one\n    b\n  ]"),
    ],
)
def test_one_input(before, value, after):
    assert edit(f"inputs:\n  {before}\n", {"L": value}) == f"inputs:\n  {after}\n"


@pytest.mark.parametrize(
    ("layers", "lines"),
    [
        ([TILES, CEILING], [0, 1, 2, 3, 5]),
        ([SCREED, CEILING], [0, 1, 2, 4, 5]),
        ([TILES, CEILING, SCREED], [0, 1, 2, 3, 5, 4]),
    ],
)
def test_items_keep_their_own_comments(layers, lines):
    assert edit(LAYERS, {"layers": layers}).splitlines() == [LAYERS.splitlines()[i] for i in lines]


def test_a_changed_item_is_told_from_a_removed_one():
    result = edit(LAYERS, {"layers": [{**SCREED, "t": "75 mm"}, CEILING]})
    assert result.splitlines()[3:] == [
        "    - {name: Screed, t: 75 mm}  # to falls",
        LAYERS.splitlines()[5],
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("method: a\n", "method: a\ninputs:\n  L: 2 m\n"),
        ("method: a", "method: a\ninputs:\n  L: 2 m"),
        (
            "id: a\n# Work\nsteps:\n    - x = 1\n",
            "id: a\ninputs:\n    L: 2 m\n# Work\nsteps:\n    - x = 1\n",
        ),
        ("inputs: # none\nid: a\n", "inputs: # none\n  L: 2 m\nid: a\n"),
        ("inputs: {}\n", "inputs: {L: 2 m}\n"),
        ("{method: a}", "{method: a, inputs: {L: 2 m}}"),
        (
            "inputs:\n  h: 1 m  # deep,\n          # very\n",
            "inputs:\n  h: 1 m  # deep,\n          # very\n  L: 2 m\n",
        ),
        ("inputs:\n  a: |\n    text", "inputs:\n  a: |-\n    text\n  L: 2 m"),
        (
            "inputs:\n  a: |+\n    text\n\nid: a\n",
            "inputs:\n  a: |+\n    text\n\n  L: 2 m\nid: a\n",
        ),
        (
            "id: a\ninputs:\r\n  h: 1\r\ntitle: b\n",
            "id: a\ninputs:\r\n  h: 1\r\n  L: 2 m\r\ntitle: b\n",
        ),
        ("inputs:\r\n  h: 1\r\n\x1a", "inputs:\r\n  h: 1\r\n  L: 2 m\r\n\x1a"),
        (
            "inputs:\n\xa0\xa0L\u200b:\xa0\u20603 m\u200b # é\n",
            "inputs:\n\xa0\xa0L\u200b:\xa0\u20602 m\u200b # é\n",
        ),
        ("title: 😀\ninputs:\n  L: 3 m\n", "title: 😀\ninputs:\n  L: 2 m\n"),
    ],
)
def test_what_surrounds_an_input(before, after):
    assert edit(before, {"L": "2 m"}) == after


def test_removing():
    assert (
        edit("inputs:\n  # span\n  L: 2 m # old\nid: a\n", {"L": None})
        == "inputs:\n  # span\nid: a\n"
    )
    assert edit("inputs: {L: 2 m}\n", {"L": None}) == "inputs: {}\n"
    for text in ("method: a\n", "inputs:\n", "inputs: {}\n", "inputs: {h: 1}\n"):
        assert edit(text, {"L": None}) == text


@pytest.mark.parametrize(
    ("before", "value", "after"),
    [
        ("{value: 2 m, text: Span}", "3 m", "{value: 3 m, text: Span}"),
        ("{unit: m, text: Span}", "3 m", "{value: 3 m, unit: m, text: Span}"),
        ("{value: 2 m, text: Span}", None, "{text: Span}"),
        ("{from: S1.L, text: Span}", "3 m", "{value: 3 m, text: Span}"),
        ("{from: S1.L, text: Span}", {"from": "S2.L"}, "{from: S2.L, text: Span}"),
        ("{value: 2 m, text: Span}", {"from": "S2.L"}, "{value: {from: S2.L}, text: Span}"),
        ("{value: 2 m, text: Span}", {"value": "2 m", "text": "Bay"}, "{value: 2 m, text: Bay}"),
    ],
)
def test_the_long_form_keeps_its_other_keys(before, value, after):
    assert (
        edit(f"inputs:\n  L: {before}\n{STEPS}", {"L": value}) == f"inputs:\n  L: {after}\n{STEPS}"
    )


def test_a_name_keeps_the_spelling_of_the_file():
    text = f"inputs:\n  γ_G: 1.35\n  f'c: 25 MPa\n  psi_2: 0.3\n{STEPS}"
    changes = {"gamma_G": "1.2", "f_c_prime": "30 MPa", "ψ₂": None}
    assert edit(text, changes) == f"inputs:\n  γ_G: 1.2\n  f'c: 30 MPa\n{STEPS}"


def test_a_listed_job_gets_its_inputs_in_the_project():
    text = "sheets:\n  - a.yaml # first\n  - {job: b.yaml}\n  - job: c.yaml\n    inputs: {L: 1 m}\n"
    for index in range(3):
        text = edit(text, {"L": "2 m"}, at=("sheets", index, "inputs"))
    assert text == (
        "sheets:\n  - {job: a.yaml, inputs: {L: 2 m}} # first\n"
        "  - {job: b.yaml, inputs: {L: 2 m}}\n  - job: c.yaml\n    inputs: {L: 2 m}\n"
    )
    assert "sheets.3.inputs" in refusal(text, {"L": "2 m"}, at=("sheets", 3, "inputs"))


def test_json_stays_json():
    job = {"method": "a", "inputs": {"n": 2, "m": 2, "spans": ["1 m"]}}
    changes = {"n": "3", "m": "3 m", "spans": ["1 m", "2 m"], "new": {"a": 'b"'}}
    assert json.loads(edit(json.dumps(job, indent=2), changes))["inputs"] == {**changes, "n": 3}


class TestSharedValues:
    TEXT = "inputs:\n  a: &beam {b: 1, h: 2}\n  c: *beam\n  d: {<<: *beam, h: 3}\n"

    @pytest.mark.parametrize(
        ("changes", "old", "new"),
        [
            ({"c": {"b": "1", "h": "9"}}, "c: *beam", "c: {<<: *beam, h: 9}"),
            ({"c": {"b": "1"}}, "c: *beam", "c: {b: 1}"),
            ({"d": {"b": "9", "h": "3"}}, "*beam, h", "*beam, b: 9, h"),
            ({"a": {"b": "1", "h": "9"}, "c": None}, "h: 2}\n  c: *beam", "h: 9}"),
        ],
    )
    def test_a_change_stays_where_it_is_made(self, changes, old, new):
        assert edit(self.TEXT, changes) == self.TEXT.replace(old, new)

    @pytest.mark.parametrize("value", [{"b": "1", "h": "9"}, None])
    def test_a_change_that_would_spread_is_refused(self, value):
        assert refusal(self.TEXT, {"a": value}).startswith("job.yaml:2: this value is shared by")

    def test_a_merged_name_cannot_be_removed(self):
        message = refusal(self.TEXT, {"d": {"h": "3"}})
        assert message.startswith("job.yaml:4: ") and "'b' cannot be removed" in message
        text = "x: &all {L: 1 m, h: 1 m}\ninputs:\n  <<: *all\n  L: 2 m\n"
        assert "'L' cannot be removed" in refusal(text, {"L": None})

    def test_a_step_is_never_changed(self):
        text = "inputs:\n  L: &span 2 m\nsteps:\n  - {calc: x = 2 m, stated: *span}\n"
        assert "'*span' on line 4" in refusal(text, {"L": "3 m"})


@pytest.mark.parametrize(
    ("value", "stored"),
    [
        ("é", b"\xe9"),
        ("γ", b'"\\u03b3"'),
        ("Ã©", b'"\\u00c3\\u00a9"'),
        ("éééé", b'"%b"' % (b"\\u00e9" * 4)),
    ],
)
def test_windows_1252_stays_readable(value, stored):
    data = b"# m\xb2\ninputs:\n  a: "
    assert with_inputs(data + b"x\n", "job", {"a": value}) == data + stored + b"\n"


@pytest.mark.parametrize(
    ("text", "changes", "words"),
    [
        ("inputs: {}", {"L": "2\tm"}, "L: this text has a tab"),
        ("inputs: {}", {"L": ["\ud800"]}, "L: this text has a control character"),
        ("inputs: {}", {"L": {"<<": "a"}}, "'<<' cannot be a name"),
        ("inputs: {}", {"L": 2}, "must be text"),
        ("inputs: {}", {"L": json.loads("[" * 60 + "]" * 60)}, "nested more than"),
        ("inputs: {}", {"L": "a" * 5_000_001}, "over 5 MB"),
        ("inputs:\n  L: 1\n  L: 2\n", {"L": "3"}, "job.yaml:3:3: 'L' is given twice"),
        ("inputs: [1\n", {"L": "3"}, "job.yaml:"),
        ("inputs: L:2\n", {"L": "3"}, "inputs must be lines of 'name: value'"),
        ("", {"L": "3"}, "not a job"),
    ],
    ids=range(10),
)
def test_refusals(text, changes, words):
    assert words in refusal(text, changes)
