"""The addresses that the page uses, and the guards in front of them."""

import json
import os
import secrets
from hashlib import sha256
from urllib.parse import quote

import msgspec
from flask import Flask, Response, abort, render_template, request
from werkzeug.exceptions import HTTPException

from calcsheet.errors import CalcError, own_fault
from calcsheet.preview.session import Question, Session
from calcsheet.resources import data_folder

_LONGEST_WAIT = 5.0
# Named here, because Windows' registry can give a script a type that browsers refuse.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
    "connect-src 'self'; frame-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'"
)
# A firm's template may hold anything, and in the frame none of it runs or reaches the network.
_FRAME_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src 'self' data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'self'; sandbox allow-same-origin"
)


def make_app(session: Session, port: int) -> Flask:
    """The web application of one preview, which answers only its own page on this port."""
    folder = data_folder("templates")
    app = Flask(__name__, static_folder=None, template_folder=folder / "preview")
    app.config["MAX_CONTENT_LENGTH"] = 5_000_000
    token = secrets.token_urlsafe(32)
    _guard(app, port, token)
    _explain_errors(app)
    # A request can only pick from these: no path is ever made from one.
    assets = {it.name: it for it in (folder / "preview").iterdir() if it.suffix in _TYPES}
    fonts = {it.name: it for it in (folder / "fonts").glob("*.woff2")}
    whole, is_script = session.path.resolve(), session.is_script

    @app.get("/")
    def page() -> str:
        name = os.fsencode(whole.name).decode(errors="replace")
        job = sha256(os.fsencode(whole)).hexdigest()
        return render_template("page.html", name=name, job=job, token=token, is_script=is_script)

    @app.get("/frame")
    def frame() -> Response:
        headers = {"Content-Security-Policy": _FRAME_POLICY, "X-Frame-Options": "SAMEORIGIN"}
        return Response(render_template("frame.html"), headers=headers)

    @app.get("/assets/<name>")
    def asset(name: str) -> Response:
        path = assets.get(name) or abort(404)
        return Response(path.read_bytes(), mimetype=_TYPES[path.suffix])

    @app.get("/fonts/<name>")
    def font(name: str) -> Response:
        data = (fonts.get(name) or abort(404)).read_bytes()
        return Response(data, mimetype="font/woff2", headers={"Cache-Control": "max-age=600"})

    @app.post("/changes/<int:since>")
    def changes(since: int) -> Response:
        return _json(session.watcher.wait(since, _LONGEST_WAIT))

    @app.post("/view")
    def view() -> Response:
        return _json(session.view(_question()))

    @app.post("/save")
    def save() -> Response:
        return _json(session.save(_question()))

    @app.post("/pdf")
    def pdf() -> Response:
        name, data, warnings = session.pdf(_question())
        about = quote(json.dumps({"name": name, "warnings": warnings[:5]}))
        return Response(data, mimetype="application/pdf", headers={"X-About": about})

    return app


def _guard(app: Flask, port: int, token: str) -> None:
    names = ("127.0.0.1", "localhost")
    hosts = {*(f"{name}:{port}" for name in names), *(names if port == 80 else ())}

    @app.before_request
    def admit() -> None:
        headers = request.headers
        host = headers.get("Host", "").lower()
        if host not in hosts:
            abort(403, f"This preview answers only at http://127.0.0.1:{port}/.")
        is_own = headers.get("Sec-Fetch-Site", "none") in ("same-origin", "none")
        if not is_own or headers.get("Origin", f"http://{host}") != f"http://{host}":
            abort(403, "This preview does not answer other sites. Type its address yourself.")
        given = headers.get("X-Token", "").encode()
        only_reads = request.method in ("GET", "HEAD")
        if not (only_reads or secrets.compare_digest(given, token.encode())):
            abort(403, "This page is from an earlier run of the preview. Reload it.")

    @app.after_request
    def protect(response: Response) -> Response:
        for name, value in {
            "Content-Security-Policy": _PAGE_POLICY,
            "X-Frame-Options": "DENY",
            "X-Content-Type-Options": "nosniff",
            "Cross-Origin-Resource-Policy": "same-origin",
            "Cross-Origin-Opener-Policy": "same-origin",
            "Referrer-Policy": "same-origin",
            "Cache-Control": "no-store",
        }.items():
            response.headers.setdefault(name, value)
        return response


def _explain_errors(app: Flask) -> None:
    @app.errorhandler(Exception)
    def explain(error: Exception) -> Response:
        if isinstance(error, HTTPException):
            status, message = error.code or 400, error.description or error.name
        elif isinstance(error, CalcError):
            status, message = 409, str(error)
        else:
            status, message = 500, str(own_fault(error, "calcsheet"))
        return Response(message.encode(errors="replace"), status, mimetype="text/plain")


def _question() -> Question:
    try:
        return msgspec.json.decode(request.get_data(), type=Question)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        abort(400, f"This request cannot be read: {error}.")


def _json(body: object) -> Response:
    try:
        data = msgspec.json.encode(body)
    except UnicodeError:  # half a surrogate pair, as in a file name that is not UTF-8
        data = json.dumps(msgspec.to_builtins(body)).encode()
    return Response(data, mimetype="application/json")
