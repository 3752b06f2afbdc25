import io
import re

import PIL.Image
import pytest

from calcsheet import CalcError, Sheet, beam_diagram
from calcsheet.report import ReportOptions, render
from calcsheet.report.html.templating import Templates
from calcsheet.resources import layout_names
from calcsheet.trace.recording.images import image_from
from calcsheet.trace.recording.markdown import read_markdown
from tests.support.pdfs import bookmarks, page_texts, pdfa_faults
from tests.support.reader_markup import parse_html

EVERYTHING = """### Basis for {L}
A *simple* **beam**, see [the guide](https://example.org/a?b=1&c=2) and `w*L`.

3. third
4. fourth
   - inner

| Item | Value |
|---|--:|
| Span | {L} |

> Quoted

```
a < b
```
---
![A sketch](my%20sketch.png)
"""


def picture(path):
    data = io.BytesIO()
    PIL.Image.new("RGB", (60, 20), "grey").save(data, "PNG")
    return image_from(data.getvalue(), path)


def sheet_with(source, images=picture):
    s = Sheet("Notes")
    s.input("L", "3.048 m")
    s.option("grade", "C30")
    s.heading("Design")
    s.markdown(source, images=images)
    return s


def shown(source, **options):
    html = render(sheet_with(source).trace(), "html", ReportOptions(**options)).decode()
    return parse_html(html).find("md")[0]


def tags(element):
    return {each.tag for each in element.descendants()}


@pytest.mark.parametrize("layout", layout_names())
def test_every_kind_of_formatting(layout):
    expected = "h6 p em strong a code ol ul li table thead tbody tr th td blockquote pre hr img"
    assert tags(shown(EVERYTHING, layout=layout)) == set(expected.split())


@pytest.mark.parametrize(
    "prose",
    [
        "M_Ed and V_Rd_c and f'_c and f'_y",
        "a * b * c",
        "2*3*4",
        "w*L**2/8 + P*a**2",
        "(a+b)*(c+d)*(e+f)",
        "M* and V*, or (M*) and (V*)",
        "γ_G*g_k + γ_Q*q_k",
        "[a + b](c)",
        "[1]: EN1992",
        "the set {1, 2} or {}",
        "<b>bold</b> <script>alert(1)</script> <img src=x> <!-- note -->",
        "[x](javascript:alert(1)) [y](file:///a.txt) [z](#top) <ftp://example.org>",
    ],
)
def test_prose_stays_as_typed(prose):
    element = shown(prose)
    assert (element.text, tags(element)) == (prose, {"p"})


def test_emphasis_around_symbols():
    element = shown("**M_Ed**, (*2*3*), _a_ and ***{L}***.")
    found = [(e.tag, e.text) for e in element.descendants() if e.tag != "p"]
    assert found[:3] == [("strong", "M_Ed"), ("em", "2*3"), ("em", "a")]
    assert element.text == "M_Ed, (2*3), a and 3.048 m."


def test_values_follow_the_report():
    source = r"{L} of {grade}, \{L} `{L}`"
    assert shown(source, units="us").text == "10 ft of C30, {L} {L}"
    assert shown(source, decimal="comma").text.startswith("3,048 m")
    assert sheet_with(source).record().steps[-1].uses == ("L",)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("{l}", "Did you mean 'L'"),
        ("![](https://example.org/a.png)", "nothing is fetched"),
        ("![](//example.org/a.png)", "nothing is fetched"),
        ("![](a.png)", "cannot be read here"),
        ("|a|b|\n|-|-|\n|1|2|3|", "more cells"),
        (">" * 60 + " deep", "may nest"),
        ("a" * 200_001, "may hold"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(source, reason):
    with pytest.raises(CalcError, match=reason):
        sheet_with(source, images=None)


def test_the_callback_may_give_bytes_which_are_checked():
    assert sheet_with("![](a.png)", lambda path: picture(path).data).record().steps[-1].content
    with pytest.raises(CalcError, match="damaged"):
        sheet_with("![](a.png)", lambda path: b"not a picture")


def test_the_pdf_stays_archival_and_keeps_its_bookmarks():
    pdf = render(sheet_with(EVERYTHING).trace(), "pdf", ReportOptions())
    assert pdfa_faults(pdf) == []
    assert bookmarks(pdf) == [(0, "Notes"), (1, "Inputs"), (1, "1 Design")]
    assert re.search(r"3\. +third\s+4\. +fourth", page_texts(pdf)[0])


def test_text_needs_no_sheet(tmp_path):
    own = '{% from "markdown.html" import markdown %}{{ markdown(content) }}'
    (tmp_path / "summary.html").write_text(own, encoding="utf-8")
    templates = Templates(ReportOptions(templates=tmp_path))
    html = templates.fill("summary.html", content=read_markdown("*a* <b> {L}"))
    assert html == '<div class="md"><p><em>a</em> &lt;b&gt; {L}</p></div>'


def test_a_figure_refuses_another_sheets_value_of_the_same_name():
    ours, theirs = Sheet("Ours"), Sheet("Theirs")
    ours.input("L", "4 m")
    drawing = beam_diagram(theirs.beam("b", [theirs.input("L", "9 m")], ["1 kN/m"]), "loads")
    with pytest.raises(CalcError, match="another sheet"):
        ours.figure(drawing)
    theirs.figure(drawing)
    theirs.figure(picture("a.png"))
