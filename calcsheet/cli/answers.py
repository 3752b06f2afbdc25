"""What `verify` found, in plain words."""

from collections.abc import Iterator, Sequence

from calcsheet.archive.rerunning import Rerun
from calcsheet.archive.signing.certificates import NO_ROOTS
from calcsheet.archive.signing.signatures import Signature
from calcsheet.archive.verifying import Verification
from calcsheet.cli.console import printable

_QUESTIONS = {
    "intact": "Is each signature intact, with nothing changed after it?",
    "trusted": "Is each signer trusted by the given roots?",
    "files": "Do the embedded files match the manifest?",
    "arithmetic": "Does the arithmetic hold?",
}
_SHOWN = 20
_WARNINGS = {
    "differs": "WARNING: today's methods give different results from the embedded sources.",
    "refused": "WARNING: today's version cannot calculate the embedded sources.",
}


def answers_text(found: Verification) -> str:
    """What `verify` prints."""
    return "\n".join(map(printable, _lines(found)))


def _lines(found: Verification) -> Iterator[str]:
    for signature in found.signatures:
        yield from _signature(signature)
    if found.signatures:
        yield ""
    for number, (key, answer) in enumerate(found.answers.items(), 1):
        yield f"{number}. {_QUESTIONS[key]} {'Yes' if answer.ok else 'NO'}."
        yield from _listed(answer.reasons)
    yield from _today(found.today)
    yield ""
    if found.fingerprint:
        yield f"Every page should show the fingerprint {found.fingerprint}."
    if found.trace and found.arithmetic.ok:
        yield f"The report's own verdict, from {found.trace.program}: {found.trace.verdict}."
    yield "VERIFIED." if found.ok else "NOT VERIFIED."
    if found.today.status in _WARNINGS:
        yield _WARNINGS[found.today.status]
    if found.today.status == "differs":
        yield f"Today's verdict on the same sources: {found.today.verdict}."


def _signature(signature: Signature) -> Iterator[str]:
    clock = "a trusted timestamp" if signature.timestamped else "the signer's own clock"
    when = f", {signature.time:%Y-%m-%d %H:%M %z} by {clock}" if signature.time else ""
    yield f"{signature.role}: {signature.name}{when}"
    yield f"   - certificate: {signature.subject}; issued by {signature.issuer}"
    yield from _listed([it for it in (*signature.reasons, *signature.notes) if it != NO_ROOTS])


def _today(today: Rerun) -> Iterator[str]:
    word = {"same": "Yes", "not_run": "Not tried"}.get(today.status, "NO")
    yield f"   Do today's methods give the same results? {word}."
    changes = [
        f"{it.sheet} {it.name} ({it.kind}): was {it.old or 'absent'}, now {it.new or 'absent'}"
        for it in today.differences
    ]
    yield from _listed([*today.reasons, *changes])


def _listed(lines: Sequence[str]) -> Iterator[str]:
    yield from (f"   - {line}" for line in lines[:_SHOWN])
    if len(lines) > _SHOWN:
        yield f"   and {len(lines) - _SHOWN} more, which --json lists"
