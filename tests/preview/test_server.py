"""The command, its guards, and Save without a browser."""

import re
import signal
import socket
import sys
from urllib.request import ProxyHandler, build_opener

import pytest

from calcsheet.errors import CalcError
from calcsheet.preview import server
from calcsheet.preview.app import make_app
from calcsheet.preview.edits import Edit
from calcsheet.preview.session import Question, Session
from calcsheet.preview.watching import Watcher
from tests.support.commands import calcsheet
from tests.support.previews import BEAM, rewrite, serving


@pytest.fixture
def beam(tmp_path):
    path = tmp_path.resolve() / "beam.yaml"
    path.write_text(BEAM, encoding="utf-8")
    return path


def session_of(path):
    return Session(path)


def question(path, name, base, value):
    return Question(edits=(Edit(str(path), tuple(name.split(".")), base, value),))


@pytest.fixture
def client(beam):
    """Calls the application directly, with no socket."""
    client = make_app(session_of(beam), 80).test_client()
    client.token = {"X-Token": re.search('data-token="(.*?)"', client.get("/").text)[1]}
    edit = {"home": str(beam), "path": ["L"], "base": "4 m", "value": "3 m"}
    client.edit = {"edits": [edit]}
    return client


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.invalid"},
        {"Host": "localhost:81"},
        {"Origin": "http://other.invalid"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_other_hosts_and_sites_are_refused(client, beam, headers):
    assert client.get("/", headers=headers).status_code == 403
    response = client.post("/save", json=client.edit, headers=client.token | headers)
    assert (response.status_code, beam.read_text(encoding="utf-8")) == (403, BEAM)


def test_nothing_about_the_job_is_told_or_changed_without_the_token(client, beam):
    for address in ("/view", "/save", "/pdf", "/changes/0"):
        for headers in ({}, {"X-Token": "é"}):
            assert client.post(address, json=client.edit, headers=headers).status_code == 403
        assert client.get(address).status_code == 405
    assert beam.read_text(encoding="utf-8") == BEAM
    assert client.post("/save", json=client.edit, headers=client.token).json == ["beam.yaml"]


def test_no_file_is_served_or_written_by_its_path(client, beam):
    for address in ("/beam.yaml", "/assets/../base.html", "/assets/page.html", "/fonts/..%5Cx"):
        assert client.get(address).status_code == 404
    other = beam.with_name("other.yaml")
    other.write_text(BEAM, encoding="utf-8")
    client.edit["edits"][0]["home"] = str(other)
    assert client.post("/save", json=client.edit, headers=client.token).status_code == 409
    assert other.read_text(encoding="utf-8") == BEAM


def test_other_sites_cannot_frame_the_page(client):
    assert "frame-ancestors 'none'" in client.get("/").headers["Content-Security-Policy"]
    assert "frame-ancestors 'self'" in client.get("/frame").headers["Content-Security-Policy"]


@pytest.mark.parametrize("change", [{"path": []}, {"value": 3}, {"value": [None]}, {"home": 1}])
def test_a_malformed_edit_is_refused(client, change):
    client.edit["edits"][0] |= change
    assert client.post("/save", json=client.edit, headers=client.token).status_code == 400


def test_save_sees_an_editors_change_that_the_page_has_not(beam):
    session = session_of(beam)
    session.view(Question())
    rewrite(beam, "4 m", "2 m")
    with pytest.raises(CalcError, match="now has 2 m"):
        session.save(question(beam, "L", "4 m", "3 m"))
    session.save(question(beam, "w", "10 kN/m", "11 kN/m"))
    assert beam.read_text(encoding="utf-8") == BEAM.replace("4 m", "2 m").replace("10 k", "11 k")


def test_a_job_may_be_saved_with_the_errors_that_it_had(beam):
    rewrite(beam, "<= M_Rd", "<= M_R")
    assert session_of(beam).save(question(beam, "L", "4 m", "3 m")) == ["beam.yaml"]


def test_a_job_with_links_is_shown_with_the_sheets_that_it_rests_on(beam):
    post = beam.with_name("post.yaml")
    post.write_text("inputs: {M: {from: beam.M}}\nsteps: [X = 2 * M]\n", encoding="utf-8")
    beam.with_name("project.yaml").write_text("sheets: [beam.yaml, post.yaml]", encoding="utf-8")
    view = session_of(post).view(question(beam, "L", "4 m", "2 m"))
    assert [entry.id for entry in view.entries] == ["post", "beam"]
    assert view.form.worked["beam.M"] == "5 kNm"  # 10 × 2² / 8


def test_a_save_during_a_run_is_noticed(beam):
    watcher = Watcher()
    before = watcher.version()
    watcher.watch({beam: b"what the run read"}, (), keep=False)
    assert watcher.version() > before


def test_a_busy_port_is_an_error_only_if_it_was_asked_for(beam, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert f"port {port} is in use" in calcsheet("serve", beam, "--port", port, status=2).stderr
        monkeypatch.setattr(server, "USUAL_PORT", port)
        with server.listen(None) as free:
            assert free.getsockname()[0] == "127.0.0.1"
            assert free.getsockname()[1] != port


def test_a_path_that_names_nothing_is_an_error(tmp_path):
    assert "no such file" in calcsheet("serve", tmp_path / "absent.yaml", status=2).stderr
    assert "no project.yaml" in calcsheet("serve", tmp_path, status=2).stderr


def test_the_printed_address_answers_and_ctrl_c_is_quiet(beam):
    with serving(beam) as process:
        with build_opener(ProxyHandler({})).open(process.address) as response:
            assert b"beam.yaml" in response.read()
        if sys.platform != "win32":  # where Ctrl-C cannot be sent to one process
            process.send_signal(signal.SIGINT)
            assert (process.stderr.read(), process.wait()) == ("", 0)
