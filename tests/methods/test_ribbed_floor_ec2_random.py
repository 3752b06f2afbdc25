"""Random floors, whose tables must agree with the sheet's verdict."""

import random

import pytest

from calcsheet.trace.steps import DataTable
from tests.methods.test_ribbed_floor_ec2 import METHOD, failed, inputs, table
from tests.support.methods import run


def random_floor(rng):
    def beam(widths, depths):
        bar = rng.choice([10, 12, 16, 20, 25, 32])
        sizes = {"b": rng.choice(widths), "h": rng.choice(depths), "bar": bar}
        return {key: f"{size} mm" for key, size in sizes.items()}

    def spans():
        return [f"{rng.uniform(0.6, 7):.2f} m" for _ in range(rng.randint(1, 4))]

    rib_depth = rng.choice([200, 300, 450])
    rib = beam([100, 125, 200], [rib_depth])
    rib |= {"b_w": rib.pop("b"), "link": rng.choice(["0 mm", "6 mm"]), "bundled": None}
    return inputs(
        rib_spans=spans(),
        girder_spans=spans(),
        rib=rib | {"least_bars": rng.choice("12")},
        q_k=f"{rng.choice([0, 2, 5, 20])} kN/m2",
        f_yk=rng.choice(["300 MPa", "500 MPa"]),
        stress_block=rng.choice(["parabola", "rectangular"]),
        bundled=rng.choice(["true", "false"]),
        edge_girder=beam([200, 400], [rib_depth, 600]),
        inner_girder=beam([250, 900], [rib_depth, 700]),
    )


@pytest.mark.parametrize("seed", range(5))
def test_a_failure_in_a_table_fails_the_sheet(seed):
    sheet = run(METHOD, random_floor(random.Random(seed)))
    for step in (s for s in sheet.steps if isinstance(s, DataTable) and s.scope):
        if any("FAIL" in str(cell) for row in step.rows for cell in row):
            assert any(id.startswith(step.scope) for id in failed(sheet))
        elif "bending" in step.text:
            assert all(row[3] <= row[4] for row in table(sheet, step.text).values())
