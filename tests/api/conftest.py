from pathlib import Path

import pytest

from tests.support.previews import BEAM


@pytest.fixture(autouse=True)
def beam(tmp_path, monkeypatch):
    """A folder of one's own, with a job in which M = 10 × 4² / 8 = 20 kNm, against 25 kNm."""
    monkeypatch.chdir(tmp_path)
    Path("beam.yaml").write_text(BEAM, encoding="utf-8")
    return Path("beam.yaml")
