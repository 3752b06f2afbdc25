"""Running bytes that are not saved yet, and saving them."""

import errno
import os
import sys

import pytest

from calcsheet.errors import CalcError
from calcsheet.jobs import run_job
from calcsheet.jobs.editing.inputs import with_inputs
from calcsheet.jobs.editing.saving import ChangedOnDiskError, replace_file

SLAB = b"id: S1\ninputs:\n  L: 3 m\nsteps:\n  - a = 2 * L\n"
BEAM = b"id: B1\ninputs:\n  a: {from: S1.a}\nsteps:\n  - b = 2 * a\n"


@pytest.fixture
def slab(tmp_path):
    (tmp_path / "slab.yaml").write_bytes(SLAB)
    return tmp_path / "slab.yaml"


@pytest.mark.parametrize("entry", ["slab.yaml", "beam.yaml", "."])
def test_unsaved_bytes_are_calculated_and_kept(slab, entry):
    slab.with_name("beam.yaml").write_bytes(BEAM)
    slab.with_name("project.yaml").write_bytes(b"sheets: [slab.yaml, beam.yaml]\n")
    new = with_inputs(SLAB, "slab.yaml", {"L": "5 m"})
    calculation = run_job(slab.parent / entry, unsaved={slab: new})
    assert {sheet.values["a"].si for sheet in calculation.trace.sheets} == {2 * 5}
    assert calculation.sources.files[slab.resolve()] == new
    assert slab.read_bytes() == SLAB


def test_unsaved_bytes_admit_no_file_from_outside(slab):
    job = slab.parent / "inner" / "job.yaml"
    job.parent.mkdir()
    job.write_bytes(b"method: ../slab.yaml\n")
    with pytest.raises(CalcError, match="not a file inside"):
        run_job(job, unsaved={slab: SLAB})


def test_saving_gives_a_new_time_and_leaves_no_other_file(slab):
    os.utime(slab, (1e9, 1e9))
    replace_file(slab, SLAB, BEAM)
    assert {path: path.read_bytes() for path in slab.parent.iterdir()} == {slab: BEAM}
    assert slab.stat().st_mtime > 1e9


if sys.platform != "win32":

    def test_a_link_and_the_permissions_stay(slab):
        link = slab.with_name("link.yaml")
        link.symlink_to(slab.name)
        slab.chmod(0o664)
        replace_file(link, SLAB, BEAM)
        assert link.is_symlink() and slab.read_bytes() == BEAM
        assert slab.stat().st_mode & 0o777 == 0o664


@pytest.mark.parametrize("theirs", [SLAB + b"#", SLAB[:-1], SLAB.replace(b"3", b"4")])
def test_an_edit_made_meanwhile_is_kept(slab, theirs):
    slab.write_bytes(theirs)
    with pytest.raises(ChangedOnDiskError):
        replace_file(slab, SLAB, BEAM)
    assert slab.read_bytes() == theirs


def test_an_edit_made_while_writing_is_kept(slab, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: slab.write_bytes(b"theirs"))
    with pytest.raises(ChangedOnDiskError):
        replace_file(slab, SLAB, BEAM)
    assert [path.read_bytes() for path in slab.parent.iterdir()] == [b"theirs"]


def test_a_deleted_file_is_not_brought_back(slab):
    slab.unlink()
    with pytest.raises(ChangedOnDiskError, match="moved or deleted"):
        replace_file(slab, SLAB, BEAM)
    assert not slab.exists()


def test_a_full_disk_loses_nothing(slab, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(CalcError, match="the disk is full"):
        replace_file(slab, SLAB, BEAM)
    assert [path.read_bytes() for path in slab.parent.iterdir()] == [SLAB]


def test_a_read_only_file_is_refused(slab):
    slab.chmod(0o444)
    with pytest.raises(CalcError, match="read-only"):
        replace_file(slab, SLAB, BEAM)
    assert slab.read_bytes() == SLAB
