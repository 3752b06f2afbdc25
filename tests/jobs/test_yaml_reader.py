import random

import pytest

from calcsheet.errors import FileError
from calcsheet.jobs.source import yaml_reader
from calcsheet.jobs.source.decoding import SourceText
from calcsheet.jobs.source.tree import locate, plain
from calcsheet.jobs.source.yaml_reader import read_yaml


def read(text):
    document = read_yaml(SourceText("job", text))
    if document.problems:
        raise FileError(document.problems)
    return document


@pytest.mark.parametrize(
    "typed", ["0123", "1.10", "NO", "2026-12-01", "1e3", "1:30", "null", "0x1F", "1_000", "2,8 m"]
)
def test_values_stay_as_typed(typed):
    assert plain(read(f"x: {typed}\n{typed}:").root) == {"x": typed, typed: None}


@pytest.mark.parametrize(
    "text",
    [
        "a:\n  b:\t1\t\n\t\n\t# note",
        "a:\n\xa0\xa0b:\xa01\xa0",
        "---\na: {b: 1}\n---\n",
        '{"a":{"b":1}}',
    ],
)
def test_spellings_of_one_tree(text):
    assert plain(read(text).root) == {"a": {"b": "1"}}


def test_every_part_knows_its_place():
    root = read("a:\n  b:\n    - x\n    - c: 1\n").root
    assert locate(root, ["a", "b", 1, "c"]) == (4, 7)
    assert locate(root, ["a", "b", 0]) == (3, 7)
    assert locate(root, ["a", "absent"]) == (1, 1)
    assert root.fields["a"].value.fields["b"].value.items[1].fields["c"].value.place == (4, 10)


def test_aliases_and_merges():
    tree = plain(read("a: &g {b: 1, h: 2}\nc: {h: 3, <<: *g}").root)
    assert tree["c"] == {"b": "1", "h": "3"}


def test_commas_that_are_not_decimal():
    tree = plain(read("a: [2, 5, '2,5 m', 5 kN/m2,3 kN/m2]").root)
    assert tree["a"] == ["2", "5", "2,5 m", "5 kN/m2", "3 kN/m2"]


def test_a_number_sign_that_cuts_a_value_short_is_pointed_out():
    (warning,) = read("a: 1 # note\ntitle: Beam #3").warnings
    assert (warning.line, warning.message[:4]) == (2, "'#3'")


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("a: 1\nb: 2\na: 3", 3, "'a' is given twice, here and on line 1"),
        ("a: !!python/name:os.getcwd x", 1, "tag"),
        ("```yaml\na: 1\n```", 1, "Markdown fence"),
        ("a:\n\tb: 1", 2, "tab"),
        ("a:\n  b: 1\n\tc: 1", 3, "tab"),
        ("a:\n  L:2.8 m\n\n  h: 1", 2, "Write 'L: 2.8 m'"),
        ("a:\n  h: 1\n  L:2.8 m\n  b: 1", 3, "Write 'L: 2.8 m'"),
        ("a:\n  h: 1\n  L = 2.8 m\n", 3, "Write 'L: 2.8 m'"),
        ("inputs\n  h: 1", 1, "colon is missing"),
        ("a: 1\ntitle: Slab: level 2", 2, "holds a colon"),
        ("a:\n  b: 1\n   c: 2", 3, "indented"),
        ("a:\n  b: 1\n c: 2", 3, "indented"),
        ("a: 1\nb: [2,5 m, 3 m]", 2, "'2,5' would be two"),
        ("a: {L: 2,8 m}", 1, "'2,8' would be two"),
        ("a: [1, 2\nb: 3", 1, "not closed"),
        ("a: 'x\nb: 3", 1, "never closed"),
        ('a: "B1" beam', 1, "closing quote"),
        ("a: @ 200 centres", 1, "quotes"),
        ("a: {{ 7 }}", 1, "quotes"),
        ('a: "images\\logo.png"', 1, "backslash"),
        ('a: "images\\top.png"', 1, "backslash"),
        ("a: 1\nb: \x07", 2, "U+0007"),
        ("a: 1\n---\nb: 2", 3, "second document"),
        ("a: &x [*x]", 1, "finished '&x'"),
        ("[" * 500, 1, "nested more than 40"),
    ],
)
def test_faults_are_explained_at_their_line(text, line, words):
    with pytest.raises(FileError) as caught:
        read(text)
    first = caught.value.problems[0]
    assert (first.line, words in first.message) == (line, True), first


def test_aliases_cannot_multiply_without_limit():
    lines = [f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 10}]" for n in range(9)]
    with pytest.raises(FileError, match="aliases written out"):
        read("\n".join(["a0: &a0 x", *lines]))


def test_any_text_gives_a_tree_or_a_located_error():
    pieces = [*":-[]{},#&*!|>'\"%@?\\\t\n\n  ", "a", "2", ": ", "---", "<<", "\x85", "\\U99999999"]
    rng = random.Random(1)
    for _ in range(3000):
        try:
            plain(read("".join(rng.choices(pieces, k=rng.randint(1, 12)))).root)
        except FileError as error:
            assert all(problem.line for problem in error.problems)


def test_libyaml_reads_nothing_differently():
    pieces = [*"ab1:-[]{},\"'#|>?!%\\é😀\t\n\x85", ": ", "- ", "\n  ", "&x ", "*x", "k: ", "---"]
    chance = random.Random(7)
    texts = ["k: |#\n", "k: {a: }\n", "k: [a?]\n", "é😀: [é, 'x'] #1\n"]
    for _ in range(4000):
        middle = "".join(chance.choices(pieces, k=chance.randint(1, 6)))
        texts.append(chance.choice(["{}", "k: {}\n", "k: [{}]\n"]).format(middle))
    read_quickly = {text: it for text in texts if (it := yaml_reader._quickly(text, "job"))}
    assert len(read_quickly) > 500
    for text, document in read_quickly.items():
        assert document == yaml_reader._carefully(text, "job"), text
