"""Draws the visible stamp of a signature, as a PDF page of its box's size."""

import io
from datetime import datetime

from PIL import Image as Pictures
from PIL import ImageOps

from calcsheet.archive.signing.certificates import Certificate, moment, signer_name, subject_part
from calcsheet.errors import CalcError
from calcsheet.report.assembly.pdf_engine import to_pdf
from calcsheet.report.html import fonts
from calcsheet.report.html.templating import Templates
from calcsheet.report.options import ReportOptions
from calcsheet.trace.steps import Image

_MARGIN, _LEADING = 3.0, 1.25  # points; ems
_SEAL_PIXELS = 1200


def read_seal(data: bytes, file: str = "the seal") -> Image:
    """Only the pixels are kept, so that nothing else in the file reaches the report."""
    try:
        with Pictures.open(io.BytesIO(data), formats=("PNG", "JPEG")) as opened:
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Pictures.DecompressionBombError):
        raise CalcError(f"{file} is not a readable PNG or JPEG image.") from None
    picture.thumbnail((_SEAL_PIXELS, _SEAL_PIXELS))
    picture.info.clear()
    png = io.BytesIO()
    picture.save(png, "PNG")
    return Image("image/png", png.getvalue())


def draw_stamp(
    certificate: Certificate,
    role: str,
    time: datetime,
    size: tuple[float, float],
    seal: Image | None,
    failing: bool,
) -> bytes:
    """`size` is the width and height in points."""
    lines = [
        ("plain", f"Digitally signed as {role}"),
        ("name", signer_name(certificate)),
        ("plain", subject_part(certificate, "organization_name")),
        ("plain", moment(time)),
        ("plain", "Self-signed certificate" if certificate.self_issued else ""),
        ("warning", "Signed with failed checks" if failing else ""),
    ]
    lines = [line for line in lines if line[1]]
    width, height = (side - 2 * _MARGIN for side in size)
    beside = width > 1.8 * height
    seal_width = min(height, width / 3) if seal and beside else 0.0
    room = width - seal_width - (_MARGIN if seal_width else 0)
    points, text_height = _fit(lines, room, height * (0.42 if seal and not beside else 1))
    seal_size = (seal_width, height) if beside else (width, height - text_height - _MARGIN)
    return to_pdf(
        Templates(ReportOptions()).fill(
            "stamp.html", lines=lines, size=size, margin=_MARGIN, leading=_LEADING, points=points,
            room=room, seal=seal, seal_size=seal_size, beside=beside, screen=False,
            top=(height - text_height) / (1 if seal and not beside else 2),
        )
    )  # fmt: skip


def _fit(lines: list[tuple[str, str]], width: float, height: float) -> tuple[float, float]:
    """The largest type in which the lines fit, and the height that they then take."""
    for quarters in range(34, 13, -1):
        points = quarters / 4
        count = sum(
            fonts.line_count(
                text, 0.96 * width / points, "sans" if kind == "plain" else "sans-bold"
            )
            for kind, text in lines
        )
        if count * points * _LEADING <= height:
            return points, count * points * _LEADING
    raise CalcError(
        "the stamp does not fit its seal box. Leave out the seal image, or make the box larger."
    )
