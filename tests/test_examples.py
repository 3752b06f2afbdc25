"""The examples, against separate arithmetic in plain floats."""

import math

import pytest

from calcsheet.api.loading import calculate
from calcsheet.trace.document import from_json
from tests.support import pdfs
from tests.support.commands import calcsheet
from tests.support.methods import ROOT, number


def passing(name):
    (sheet,) = calculate(ROOT / "examples" / f"{name}.yaml").trace.sheets
    assert sheet.status == "pass"
    return sheet


def test_steel_beam():
    sheet = passing("steel-beam")
    w_u = 1.2 * (0.056 * 8 + 0.031) + 1.6 * 0.080 * 8
    assert number(sheet, "M_u", "kip·ft") == pytest.approx(w_u * 24**2 / 8)
    sag = 5 * (0.64 / 12) * 288**4 / (384 * 29000 * 375)
    assert number(sheet, "Delta_live", "in") == pytest.approx(sag)


def test_pad_footing():
    sheet = passing("pad-footing")
    q_max = (850 + 25 * 2.4**2 * 0.6) / 2.4**2 + 60 / (2.4**3 / 6)
    assert number(sheet, "q_max", "kPa") == pytest.approx(q_max)
    assert number(sheet, "section.M_Ed", "kNm") == pytest.approx(1.5 * q_max * 2.4 / 2)


def test_pipe_pressure_drop():
    rho, mu, v = 998.95, 1.154e-3, 0.02 / (math.pi * 0.125**2 / 4)
    f = 0.02
    for _ in range(50):
        f = (2 * math.log10(0.045 / 125 / 3.7 + 2.51 * mu / (rho * v * 0.125 * f**0.5))) ** -2
    drop = (f * 350 / 0.125 + 6.5) * rho * v**2 / 2
    assert number(passing("pipe-pressure-drop"), "Delta_p", "Pa") == pytest.approx(drop)


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office-floor")
    result = calcsheet("build", ROOT / "examples/office-floor", "-o", folder, "--format", "pdf")
    assert result.stderr == ""
    return (folder / "office-floor.pdf").read_bytes()


def test_the_package_carries_loads_from_the_slab_to_the_primary_beam(package):
    trace = from_json(pdfs.attachments(package)["trace.json"])
    g_k = 26 * 0.099 + 0.12 + 1.2
    P = (1.35 * (3 * g_k + 0.8) + 1.5 * 3 * 3.5) * (7.5 + 6) / 2
    # Two equal spans: 3PL/16 from central loads, and wL²/8.
    expected = 3 * P * 6 / 16 + 1.35 * 0.8 * 36 / 8
    assert number(trace.sheets[-1], "M_hog", "kNm") == pytest.approx(expected)


def test_the_package_is_archival_and_its_contents_are_true(package):
    assert pdfs.pdfa_faults(package) == []
    texts = pdfs.page_texts(package)
    assert all(f"Page {n} of {len(texts)}" in text for n, text in enumerate(texts, 1))
    contents = {words: target for words, page, target in pdfs.links(package) if page == 2}
    assert all(int(words) == target for words, target in contents.items() if words.isdigit())
    for id in ("L1", "S1", "SB", "SB/B4", "PB"):
        assert f"{id}: " in texts[contents[id] - 1]
    assert "Example deck 60" in texts[contents["A1"] - 1]
