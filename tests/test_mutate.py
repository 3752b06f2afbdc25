"""tools/mutate.py, on a made-up project whose tests have known gaps."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

FILES = {
    "made_up/__init__.py": "",
    "made_up/factors.yaml": "tested: 1.5\nuntested: 2.5\n",
    "made_up/rules.py": '''"""Clause 9.2."""
from pathlib import Path
import yaml

FACTORS = yaml.safe_load(Path(__file__).with_name("factors.yaml").read_text())
COVER = dict(default="30 mm", example="40 mm", ref="4.4")

def spacing(d):
    return min(0.75 * d, 600.0)

def is_thin(h):
    return h < 200.0

def unused(x):
    return 0.0 * x
''',
    "test_rules.py": """from made_up.rules import COVER, FACTORS, is_thin, spacing

def test_data():
    assert (FACTORS["tested"], COVER["default"]) == (1.5, "30 mm")

def test_spacing():
    assert spacing(400) == 300

def test_one_side():
    assert is_thin(199)
""",
    "equivalent.yaml": """made_up/rules.py:
  - {source: 0.0 * x, changes: [0.0 to 0.1], reason: Nothing calls it.}
  - {source: 0.75 * d, changes: [0.75 to 0.825], reason: A test kills it.}
""",
}
RUN = """import sys; from pathlib import Path; from tools.mutate import Project, main
project = Project(Path.cwd(), ("made_up/*",), ("test_rules.py",), "equivalent.yaml")
sys.exit(main(project, sys.argv[1:]))"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the tool needs fork")
def test_survivors_are_listed_and_killed_mutants_are_not(tmp_path):
    def run(*options):
        env = os.environ | {"PYTHONPATH": str(Path(__file__).resolve().parents[1])}
        command = [sys.executable, "-c", RUN, *options]
        done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
        lines = [line for line in done.stdout.splitlines() if line and line[0] != " "]
        return done.returncode, lines

    (tmp_path / "made_up").mkdir()
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    assert run() == (
        1,
        [
            "made_up/factors.yaml:2:11: 2.5 to 2.75",
            "made_up/rules.py:9:26: 600.0 to 660.0",
            "made_up/rules.py:9:26: 600.0 to 540.0",
            "made_up/rules.py:12:16: 200.0 to 220.0",
            "Listed as equivalent, but killed or gone: made_up/rules.py: 0.75 to 0.825: 0.75 * d",
            "11 mutants: 6 killed, 1 equivalent, 4 survived.",
        ],
    )
    assert {name: (tmp_path / name).read_text() for name in FILES} == FILES

    gaps = "def test_gaps():\n    assert spacing(900) == 600 and not is_thin(200)\n"
    (tmp_path / "test_rules.py").write_text(FILES["test_rules.py"] + gaps)
    outcome = run("made_up/rules.py", "--survivors")
    assert outcome == (0, ["4 mutants: 3 killed, 1 equivalent, 0 survived."])
