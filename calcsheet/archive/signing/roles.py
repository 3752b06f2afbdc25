"""Who may sign. A role's name is also the name of its signature field."""

from calcsheet.errors import CalcError, did_you_mean

BOXES = {"preparer": "prepared", "checker": "checked", "approver": "approved"}
_SPELLINGS = {word: role for role, box in BOXES.items() for word in (role, box)}


def read_role(typed: str) -> str:
    """The role that the word means: "checked" is read as "checker"."""
    if role := _SPELLINGS.get(typed.strip().lower()):
        return role
    raise CalcError(
        f"'{typed}' is not a role: use preparer, checker or approver."
        + did_you_mean(typed, _SPELLINGS, loose=True)
    )
