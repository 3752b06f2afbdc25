"""Takes in a picture, and refuses one that a report could not show."""

import io
import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from calcsheet.errors import CalcError
from calcsheet.trace.steps import Image

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

Images = Callable[[str], Image | bytes]  # gives the picture that a text names

MAX_BYTES = 20_000_000
MAX_PIXELS = 50_000_000
_OUTSIDE_URL = re.compile(r"""@import|\\|url\(\s*+['"]?+\s*+(?!#|data:)""", re.IGNORECASE)
_INSIDE_LINK = re.compile(r"\s*(#|data:image/(png|jpe?g)[;,])")


def read_image(path: Path) -> Image:
    """Reads a PNG, JPEG or SVG file for a figure or a logo."""
    try:
        _need_small(path.stat().st_size, path.name)
        data = path.read_bytes()
    except OSError as error:
        raise CalcError(f"cannot read the image {path}: {error.strerror}.") from None
    return image_from(data, path.name)


def image_from(data: bytes, name: str) -> Image:
    """Checks a picture's bytes. The suffix of `name` tells an SVG from a bitmap."""
    _need_small(len(data), name)
    return _svg(data, name) if name.lower().endswith(".svg") else _bitmap(data, name)


def _need_small(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise CalcError(f"the image {name} is over 20 MB. Save a smaller copy.")


def _bitmap(data: bytes, name: str) -> Image:
    import PIL.Image
    from PIL import ImageFile

    # Importing WeasyPrint turns this on for the whole process, and a cut-off image would pass.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with PIL.Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as picture:
            if picture.width * picture.height > MAX_PIXELS:
                raise CalcError(f"the image {name} is over 50 megapixels. Save a smaller copy.")
            if picture.mode == "CMYK":
                raise CalcError(f"the image {name} is CMYK, which PDF/A forbids here. Use RGB.")
            picture.load()
            return Image("image/png" if picture.format == "PNG" else "image/jpeg", data)
    except (OSError, SyntaxError, ValueError, PIL.Image.DecompressionBombError):
        raise CalcError(f"the image {name} is damaged, or is not a PNG, JPEG or SVG.") from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient


def _svg(data: bytes, name: str) -> Image:
    from xml.etree import ElementTree

    if b"<!ENTITY" in data.replace(b"\0", b""):
        raise CalcError(f"the image {name} defines XML entities. Export it as plain SVG.")
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise CalcError(f"the image {name} is not valid SVG: {error}.") from None
    if root.tag != "{http://www.w3.org/2000/svg}svg":
        raise CalcError(f"the image {name} is not SVG, or lacks the xmlns attribute.")
    if any(map(_reaches_outside, root.iter())):
        raise CalcError(
            f"the image {name} refers to another file or holds a script. "
            "Export it as plain SVG with everything embedded."
        )
    return Image("image/svg+xml", data)


def _reaches_outside(element: "Element") -> bool:
    tag = element.tag.rpartition("}")[2]
    if tag == "script" or (tag == "style" and _OUTSIDE_URL.search(element.text or "")):
        return True
    return any(
        not _INSIDE_LINK.match(value)
        if key.endswith("href")
        else "}" not in key and _OUTSIDE_URL.search(value)
        for key, value in element.attrib.items()
    )
