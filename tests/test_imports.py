import subprocess
import sys
from pathlib import Path

import calcsheet

SLAB = Path(__file__).parents[1] / "examples" / "composite-slab.yaml"


def test_every_public_name_is_found():
    assert all(hasattr(calcsheet, name) for name in calcsheet.__all__)
    assert set(calcsheet.__all__) <= set(dir(calcsheet))
    assert not hasattr(calcsheet, "Shete")


def test_checking_a_method_imports_nothing_that_it_does_not_need():
    command = [sys.executable, "-X", "importtime", "-m", "calcsheet", "check", SLAB]
    done = subprocess.run(
        command, capture_output=True, encoding="utf-8", errors="replace", check=True
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    ours = ("sheet", "jobs.formulas.parser", "jobs.schedules", "report.html", "report.assembly")
    assert "pint" in imported
    assert not imported & {"jinja2", "weasyprint", "pikepdf", *(f"calcsheet.{m}" for m in ours)}
