"""Names for the places that links lead to. None depends on where its sheet stands."""

import re
from urllib.parse import quote

# A part is printed alone, so these addresses stand in until the parts are joined.
OTHER_PART, SEAL = "part:", "seal:"


def sheet_anchor(id: str) -> str:
    """It holds no hyphen, so the first one in any anchor ends the sheet's share of it."""
    return "s." + re.sub(r"[^A-Za-z0-9_.]", lambda found: f"~{ord(found[0]):x}~", id)


def place_anchor(sheet: str, name: str) -> str:
    """`sheet` is the sheet's own anchor."""
    return f"{sheet}-{quote(name).replace('%', '~')}"
