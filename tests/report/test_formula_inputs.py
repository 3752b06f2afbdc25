"""An input that is a formula is listed wherever inputs are."""

import csv
import re
from pathlib import Path

from calcsheet.jobs import run_job
from calcsheet.report.content.design_basis import gather_basis
from tests.support.commands import calcsheet

JOB = """\
id: T
inputs:
  f_mk: 26 MPa
  f_md: {value: 0.8 * f_mk / 1.3, text: Design strength}
steps:
  - f_v = f_md / 4
"""


def test_it_is_exported_and_is_a_material(tmp_path):
    job = tmp_path / "job.yaml"
    job.write_text(JOB, encoding="utf-8")
    calcsheet("build", job, "-o", tmp_path, "--format", "csv")
    (row,) = csv.DictReader(job.with_suffix(".csv").read_text("utf-8-sig").splitlines())
    assert (row["f_md [MPa]"], "f_v [MPa]" in row) == ("16", False)  # 0.8 × 26 / 1.3
    materials = gather_basis(run_job(job).trace, ["T"], comma=False)["material"]
    assert [(it.text, re.sub(r"\D", "", it.value)) for it in materials] == [
        ("Design strength", "16"),
        ("f_mk", "26"),
    ]


def test_that_of_a_method_is_exported(tmp_path):
    job = Path(__file__).parents[2] / "examples/slab-depth.yaml"
    calcsheet("build", job, "-o", tmp_path, "--format", "csv", status=(0, 1))
    assert ",g_1 [kN/m²]," in (tmp_path / "slab-depth.csv").read_text("utf-8-sig")
