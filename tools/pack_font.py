"""Makes math-packed.otf, which prints in place of math.otf: python tools/pack_font.py

It adds the private-use characters of report/html/maths/packing.py. Run it after cut_fonts.py.
"""

from cut_fonts import OUT, assemble
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

from calcsheet.report.html.maths import packing
from calcsheet.report.html.maths.boxes import SCRIPT

# As maths.css places sub and sup.
PLACES = {
    packing.ITALIC: (1, 0, 0, 1, 0, 0),
    packing.SUBSCRIPT: (SCRIPT, 0, 0, SCRIPT, 0, -250 * SCRIPT),
    packing.SUPERSCRIPT: (SCRIPT, 0, 0, SCRIPT, 0, 550 * SCRIPT),
}


def copies(face, codes, transform):
    font = TTFont(OUT / f"{face}.otf")
    glyphs, names = font.getGlyphSet(), font.getBestCmap()
    for code, packed in codes.items():
        outline = RecordingPen()
        glyphs[names[code]].draw(TransformPen(outline, transform))
        yield packed, outline, packing.widths()[chr(packed)]


def main():
    plain = TTFont(OUT / "math.otf")
    glyphs = [*copies("math", {code: code for code in plain.getBestCmap()}, (1, 0, 0, 1, 0, 0))]
    for block, transform in PLACES.items():
        glyphs += copies(packing.source(block), packing.characters(block), transform)
    for steps in range(1, packing.MOST_STEPS + 1):
        glyphs.append((packing.SPACE + steps, RecordingPen(), 1000 * steps // packing.STEPS_IN_EM))
    builder, _ = assemble("math", plain, glyphs)
    builder.save(OUT / "math-packed.otf")


if __name__ == "__main__":
    main()
