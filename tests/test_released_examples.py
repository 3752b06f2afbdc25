"""Jobs of an earlier release still run, and keep their check ids and value names.

The folder holds the examples of 0.1.0 and the names that 0.1.0 gave for them. Never regenerate it.
"""

import json
from pathlib import Path

import pytest

from tests.support.commands import calcsheet

RELEASED = Path(__file__).parent / "samples" / "released-0.1.0"
NAMES = json.loads((RELEASED / "names.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("example", NAMES)
def test_a_released_example_keeps_its_names(example):
    data = json.loads(calcsheet("check", RELEASED / example, "--json", status=(0, 1)).stdout)
    sheets = {sheet["id"]: sheet for sheet in data["sheets"]}
    for id, names in NAMES[example].items():
        sheet = sheets[id]
        assert set(names["checks"].split()) <= {check["id"] for check in sheet["checks"]}
        assert set(names["values"].split()) <= {*sheet["values"], *sheet["choices"]}
