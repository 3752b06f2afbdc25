"""Random changes to the examples and to generated files. PyYAML's own loader is the judge."""

import codecs
import copy
import os
from contextlib import suppress
from functools import reduce
from operator import getitem
from pathlib import Path
from random import Random

import pytest
import yaml

from calcsheet.errors import CalcError
from calcsheet.jobs.editing.inputs import with_inputs
from calcsheet.jobs.source.decoding import decode
from calcsheet.jobs.source.tree import plain
from calcsheet.jobs.source.yaml_reader import read_yaml
from tests.support.yaml_layouts import Layout, routes

ROUNDS = int(os.environ.get("EDITING_ROUNDS", "150"))
EXAMPLES = [
    path
    for path in sorted((Path(__file__).parents[3] / "examples").rglob("*.yaml"))
    if "\ninputs:" in path.read_text("utf-8")
]
PIECES = [
    *":#'\",[]{}&*!|>%@`?-=~\\ \n",
    *(": ", " #", "- ", "---", "...", "<<", "null", "2,8 m", "1", "a", "\nx: 1", "\n  y: 2"),
    *(
        "²",
        "γ",
        "é",
        "Ã©",
        "😀",
        "\xa0",
        "\u2009",
        "\u200b",
        "\ufeff",
        "\u2028",
        "\u3000",
        "\ufffd",
    ),
]


def load(data):
    return yaml.load(data, yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader)


def read(data):
    """For files that PyYAML alone would refuse, or read in another way."""
    return plain(read_yaml(decode(data, "job")).root)


def any_text(random):
    return "".join(random.choices(PIECES, k=random.randrange(5)))


def change_somewhere(random, layout, inputs):
    """Changes `inputs`, and gives the route of a value that is gone with its comments, if any."""
    route = random.choice(list(routes(inputs)))
    parent, key = reduce(getitem, route[:-1], inputs), route[-1]
    action = random.choice(["text", "text", "remove", "add", "fill", "other"])
    if action == "remove":
        del parent[key]
        return route
    if action == "add" and isinstance(parent, list):
        parent.insert(key + random.randrange(2), layout.value(2) or "added")
    elif action == "add":
        parent[any_text(random) + layout.value(0)] = layout.value(3)
    elif action == "fill" and parent[key] in ([], {}):
        parent[key] = [layout.value(2)] if parent[key] == [] else layout.group(2, 2)
    else:
        old, parent[key] = parent[key], layout.value(2) if action == "other" else any_text(random)
        return None if isinstance(old, str) else route
    return None


def changes_between(old, new):
    return {key: new.get(key) for key in {**old, **new}}


def generated(seed):
    random = Random(seed)
    layout = Layout(random)
    inputs = layout.group(4, random.randint(1, 4))
    text = layout.job(inputs)
    assert load(text)["inputs"] == inputs
    return random, layout, inputs, text


def test_one_change_keeps_every_other_value_and_comment():
    for seed in range(ROUNDS):
        random, layout, old, text = generated(seed)
        new = copy.deepcopy(old)
        gone = change_somewhere(random, layout, new)
        result = with_inputs(text.encode(), "job", changes_between(old, new)).decode()
        tree = load(result)
        assert {**tree, "inputs": tree["inputs"] or {}} == {**load(text), "inputs": new}, seed
        kept = [it for it, at in layout.comments.items() if not gone or at[: len(gone)] != gone]
        assert [words for words in kept if result.count(words) != 1] == [], seed
        # Without the last line, a blank one above it may come to end the file.
        assert result.endswith("\n") == text.endswith("\n") or not text.split("\n")[-2], seed


def test_many_changes_at_once():
    for seed in range(ROUNDS):
        random, layout, old, text = generated(seed)
        new = copy.deepcopy(old)
        for _ in range(6):
            if new:
                change_somewhere(random, layout, new)
        for value in (reduce(getitem, route, new) for route in list(routes(new))[::-1]):
            if isinstance(value, list) and random.random() < 0.3:
                random.shuffle(value)
        result = with_inputs(text.encode(), "job", changes_between(old, new))
        assert (load(result)["inputs"] or {}) == new, seed


def test_a_mangled_file_is_changed_rightly_or_refused():
    slips = [*PIECES, "\n  ", "\n      # c", "? ", " &x ", " *x", "<<: *x", "\t", "\r", "|+", ">2"]
    written = 0
    for seed in range(ROUNDS * 2):
        random, layout, _, text = generated(seed)
        for _ in range(random.randint(1, 2)):
            at = random.randrange(len(text))
            text = text[:at] + random.choice(slips) + text[at + random.randrange(3) :]
        with suppress(CalcError):
            old = read(text.encode())
            if isinstance(old, dict) and isinstance(old.get("inputs"), dict) and old["inputs"]:
                new = copy.deepcopy(old["inputs"])
                change_somewhere(random, layout, new)
                new = {key: value for key, value in new.items() if value is not None}
                tree = read(with_inputs(text.encode(), "job", changes_between(old["inputs"], new)))
                assert {**tree, "inputs": tree["inputs"] or {}} == {**old, "inputs": new}, seed
                written += 1
    assert written >= ROUNDS // 2


def test_a_new_figure_changes_one_byte():
    for seed in range(ROUNDS):
        random, _, inputs, text = generated(seed)
        for route in random.sample(list(routes(inputs)), 1):
            parent = reduce(getitem, route[:-1], inputs)
            old = parent[route[-1]]
            if isinstance(old, str) and "dry" not in old:
                parent[route[-1]] = "9" + old[1:]
                expected = text.replace(old, parent[route[-1]])
                assert with_inputs(text.encode(), "job", inputs).decode() == expected, seed


@pytest.mark.parametrize(
    ("encoding", "mark", "line_end"),
    [
        ("utf-8", codecs.BOM_UTF8, "\r\n"),
        ("utf-8", b"", "\r"),
        ("utf-8", b"", "\r\r\n"),
        ("utf-16-le", codecs.BOM_UTF16_LE, "\r\n"),
        ("utf-16-be", b"", "\n"),
        ("utf-32-be", codecs.BOM_UTF32_BE, "\n"),
        ("cp1252", b"", "\r\n"),
    ],
)
def test_the_change_is_the_same_however_the_file_is_stored(encoding, mark, line_end):
    def stored(text):
        return mark + f"# in m²\n{text}".replace("\n", line_end).encode(encoding)

    for seed in range(ROUNDS // 7):
        _, layout, old, text = generated(seed)
        changes = changes_between(old, {**dict(list(old.items())[1:]), **layout.group(3, 2)})
        changes[list(old)[-1]] = layout.value(2)
        expected = with_inputs(text.encode(), "job", changes).decode()
        assert with_inputs(stored(text), "job", changes) == stored(expected), seed


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_examples(path):
    data, random = path.read_bytes(), Random(path.name)
    tree = load(data)
    assert with_inputs(data, "job", tree["inputs"]) == data
    for _ in range(ROUNDS // 25):
        new = copy.deepcopy(tree["inputs"])
        route = random.choice(list(routes(new)))
        parent = reduce(getitem, route[:-1], new)
        if not isinstance(parent[route[-1]], str):
            continue
        parent[route[-1]] = any_text(random)
        result = with_inputs(data, "job", new)
        assert load(result) == {**tree, "inputs": new}
        pairs = zip(data.splitlines(), result.splitlines(), strict=True)
        ((before, after),) = [pair for pair in pairs if pair[0] != pair[1]]
        assert after.endswith(b"".join(before.partition(b" # ")[1:]))
