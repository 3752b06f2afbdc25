"""The usual kinds of rule between inputs."""

from calcsheet.inputs.declarations import Rule
from calcsheet.inputs.values import shown
from calcsheet.quantities import Value
from calcsheet.trace.arithmetic import holds


def less_than(name: str, other: str, why: str, *, or_equal: bool = False) -> Rule:
    """`name` must be less than `other`. `why` is a sentence that ends the message."""

    def test(value: Value | None, limit: Value | None) -> str | None:
        if value is None or limit is None or holds("le" if or_equal else "lt", value.si, limit.si):
            return None
        relation = "at most" if or_equal else "less than"
        return f"must be {relation} {other} ({shown(limit)}), but is {shown(value)}. {why}"

    return Rule((name, other), test)


def one_of(*names: str) -> Rule:
    """Exactly one of these inputs must be given."""

    def test(*values: object) -> str | None:
        count = sum(value is not None for value in values)
        if count == 1:
            return None
        start = "give only one of" if count else "is missing. Give one of"
        return f"{start}: {', '.join(names)}."

    return Rule(names, test)


def needed_with(name: str, other: str) -> Rule:
    """`name` must be given whenever `other` is given and is not false."""

    def test(value: object, cause: object) -> str | None:
        missing = value is None and cause is not None and cause is not False
        return f"is missing, and is needed with {other}." if missing else None

    return Rule((name, other), test)
