"""Names for the places that links lead to. None depends on where its sheet stands."""

import re
from urllib.parse import quote

# A part is printed alone, so these addresses stand in until the parts are joined.
OTHER_PART, SEAL = "part:", "seal:"


def sheet_anchor(id: str) -> str:
    """The anchor of a sheet. It has no hyphen, since one parts it from a place in the sheet."""
    return "s." + re.sub(r"[^A-Za-z0-9_.]", lambda found: f"~{ord(found[0]):x}~", id)


def place_anchor(sheet: str, name: str) -> str:
    """The anchor of a value, check or heading in the sheet whose anchor is `sheet`."""
    return f"{sheet}-{quote(name).replace('%', '~')}"
