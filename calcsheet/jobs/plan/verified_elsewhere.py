"""A job's `verified_elsewhere`: who has made each check that the job leaves open."""

from collections.abc import Iterable, Iterator, Mapping

from calcsheet.errors import CalcError, Problem, did_you_mean
from calcsheet.jobs.source.parsed_file import ParsedFile
from calcsheet.jobs.source.tree import Field, Position
from calcsheet.trace.recording.tracer import verifier
from calcsheet.trace.steps import AnyCheck, Check, Step

Claims = dict[str, tuple[str, Position]]


def read_elsewhere(parsed: ParsedFile, fields: Mapping[str, Field]) -> Claims:
    """Who has verified each check, and where the job says so, by the check's id."""
    claims = {}
    for id, field in fields.items():
        before = parsed.faults
        try:
            claims[id] = verifier(id, parsed.text(fields, id)), field.key_place
        except CalcError as error:
            if parsed.faults == before:
                parsed.fault(str(error), field.key_place)
    return claims


def idle_claims(
    parsed: ParsedFile, claims: Claims, made: Iterable[Step], prefix: str, as_written: bool
) -> Iterator[Problem]:
    """Warns of each that closes nothing. With other inputs, a check may rightly not be open."""
    checks = {it.id.removeprefix(prefix): it for it in made if isinstance(it, AnyCheck)}
    for id, (_, place) in claims.items():
        check = checks.get(id)
        if isinstance(check, Check) and not check.passed:
            said = f"'{id}' was made here and FAILS, so it cannot be closed. Correct the design."
        elif check is None and as_written:
            left = [name for name, it in checks.items() if not isinstance(it, Check)]
            hint = did_you_mean(id, left) or f" The open checks: {', '.join(left) or 'none'}."
            said = f"there is no open check '{id}', so this closes nothing.{hint}"
        else:
            continue
        yield Problem(f"verified_elsewhere: {said}", parsed.name, *place)
