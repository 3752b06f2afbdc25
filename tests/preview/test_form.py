"""The form, in a real browser."""

import shutil

import yaml

from calcsheet.methods.registry import find_method, method_names
from tests.support.commands import calcsheet
from tests.support.previews import BEAM, EXAMPLES, rewrite


def inputs(path):
    return yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)["inputs"]


def leaves(value, name=""):
    if isinstance(value, dict):
        return [it for k, v in value.items() for it in leaves(v, f"{name}.{k}".lstrip("."))]
    if isinstance(value, list):
        return [it for i, v in enumerate(value, 1) for it in leaves(v, f"{name}[{i}]")]
    return [(name, value)]


def test_every_method_has_a_labelled_field_for_each_value_in_its_job(open_tab, job):
    tab = open_tab(BEAM)
    for method in method_names():
        job.write_text(calcsheet("new", method, "-o", "-").stdout, encoding="utf-8")
        tab.shows(find_method(method).title)
        assert tab.verdict == "PASS", method
        found = tab.page.eval_on_selector_all(
            "#inputs [name]", "(all) => all.map((it) => [it.name, it.value, it.labels.length])"
        )
        assert {(*it, 1) for it in leaves(inputs(job))} <= set(map(tuple, found)), method


def test_typing_updates_the_report_and_save_changes_only_the_values(open_tab, job):
    job.write_bytes(BEAM.replace("\n", "\r\n").encode("utf-16"))
    tab = open_tab()
    assert (tab.verdict, tab.text("#bars").split()) == ("PASS", ["Bending", "0.80"])
    tab.fill("L", "5000 mm")
    tab.fill("w", "12 kN/m")
    tab.shows("37.5 kNm")  # 12 × 5² / 8
    assert (tab.verdict, tab.text("#bars").split()[-1]) == ("FAIL", "1.50")
    assert "10 kN/m" in job.read_text(encoding="utf-16")
    tab.save()
    expected = BEAM.replace("4 m", "5000 mm").replace("10 kN", "12 kN").replace("\n", "\r\n")
    assert job.read_bytes() == expected.encode("utf-16")
    assert (tab.text("#unsaved"), tab.focus) == ("", "w")


def test_an_error_is_beside_its_field_and_nothing_passes_for_current(open_tab, job):
    tab = open_tab("composite-slab")
    before = job.read_bytes()
    tab.fill("h", "120 kN")
    assert "unit such as mm" in tab.about("h")
    assert tab.field("h").get_attribute("aria-invalid") == "true"
    assert tab.verdict == "OUT OF DATE"
    assert "Out of date" in tab.text("#stale")
    tab.shows("All 16 checks pass")
    tab.save("Nothing was saved")
    tab.page.click("#pdf", force=True)
    tab.awaits("#said", "no PDF")
    tab.press("Show the error")
    assert (tab.focus, job.read_bytes()) == ("h", before)
    tab.fill("h", "0.5 m")
    assert "usual" in tab.about("h")
    assert tab.field("h").get_attribute("aria-invalid") == "false"
    assert tab.page.is_hidden("#stale")
    tab.press("Discard changes")
    assert (tab.field("h").input_value(), tab.about("h"), tab.verdict) == ("120 mm", "", "PASS")


def test_an_error_in_a_step_is_listed_and_points_to_the_change_that_caused_it(open_tab):
    tab = open_tab(BEAM)
    tab.fill("w", "10 kN")
    assert "job.yaml, line 7" in tab.text("#problems")
    assert "leads to an error" in tab.about("w")
    tab.fill("w", "")
    assert "no value" in tab.about("w")


def test_a_default_is_shown_and_is_written_only_while_it_is_replaced(open_tab, job):
    tab = open_tab("composite-slab")
    before = inputs(job)
    assert tab.field("gamma_c").get_attribute("placeholder") == "1.5"
    tab.fill("gamma_c", "1.6")
    tab.pick("propped", "true")
    tab.pick("deflection_pattern", "")
    tab.save()
    del before["deflection_pattern"]
    assert inputs(job) == {**before, "gamma_c": "1.6", "propped": "true"}
    tab.fill("gamma_c", "")
    tab.save()
    assert inputs(job) == {**before, "propped": "true"}


def test_rows_and_optional_groups_are_added_and_removed(open_tab, job):
    tab = open_tab("ribbed-floor")
    expected = inputs(job)
    tab.press("Add a row: Permanent loads")
    assert "missing" in tab.about("layers[6].name")
    tab.page.keyboard.type("Ducts: #1, <b>")
    tab.press("Add a row: Spans of the ribs")
    assert tab.focus == "rib_spans[4]"
    tab.page.keyboard.type("3.5 m")
    tab.press("Remove Layer 2")
    assert tab.field("layers[2].name").input_value() == "Plaster"
    tab.press("Remove: The beams between columns")
    tab.press("Add: The beams between columns")
    assert tab.field("tie_beam.b").input_value() == "200 mm"
    tab.press("Remove: The beams between columns")
    tab.fill("layers[5].load", "0.25 kN/m2")
    tab.shows("Ducts: #1, <b>")
    tab.save()
    expected["rib_spans"].append("3.5 m")
    del expected["layers"][1], expected["tie_beam"]
    expected["layers"].append({"name": "Ducts: #1, <b>", "load": "0.25 kN/m2"})
    assert inputs(job) == expected
    assert "# between girder lines A to D" in job.read_text(encoding="utf-8")
    tab.press("Add: The beams between columns")
    assert (tab.focus, tab.verdict) == ("tie_beam.b", "OUT OF DATE")


def test_a_choice_decides_which_fields_there_are(open_tab):
    tab = open_tab("initial-design")
    assert tab.field("link").count() == 1
    assert "kN/m" in tab.page.locator("[data-slot=g_k] .unit").all_inner_texts()
    tab.pick("member", "one-way-slab")
    assert tab.field("link").count() == 0
    assert "Not used with this member" in tab.about("b_f")  # which the file still gives
    assert "kN/m²" in tab.page.locator("[data-slot=g_k] .unit").all_inner_texts()


def test_a_formula_is_text_with_its_value_below(open_tab, job):
    tab = open_tab("composite-slab")
    tab.fill("g_1", "= h * 25 kN/m3")
    assert tab.about("g_1") == "= 3 kN/m²"  # 0.12 m × 25 kN/m³
    tab.save()
    assert inputs(job)["g_1"] == "= h * 25 kN/m3"
    tab.fill("g_1", "= hh * 25 kN/m3")
    assert "hh" in tab.about("g_1")


def test_a_project_lists_its_sheets_and_follows_its_links(open_tab, job):
    tab = open_tab("office-floor")
    assert tab.page.locator("#sheets .badge").all_inner_texts() == ["NO CHECKS", *["PASS"] * 4]
    tab.fill("V_c", "0.5 m³/m²")
    assert "Another sheet FAILS" in tab.text("#verdict")
    tab.press("Composite slab")
    assert tab.report.locator("article").count() == 1
    assert not tab.field("g_1").is_editable()
    assert tab.field("g_1").input_value() == "13.12 kN/m²"  # 26 × 0.5 + 0.12
    assert "From L1.g_1" in tab.about("g_1")
    tab.fill("sheet.M_Rd", "9.5 kNm/m")
    tab.save("Saved loads.yaml and slab.yaml")
    assert inputs(job.parent / "slab.yaml")["sheet"]["M_Rd"] == "9.5 kNm/m"
    rewrite(job.parent / "slab.yaml", "inputs:", "inputs: [")
    tab.awaits("#problems", "slab.yaml, line")
    assert tab.field("h").count() == 1
    assert set(tab.page.locator("#sheets .badge").all_inner_texts()) == {"–"}
    rewrite(job.parent / "slab.yaml", "inputs: [", "inputs:")
    tab.awaits("#verdict", "FAIL")
    tab.report.get_by_role("link", name="L1, g_1").click()
    tab.shows("L1: Floor loads")
    tab.press("Secondary beams")
    assert "secondary-beams.csv" in tab.about("L")
    tab.page.click("#sheets [data-key='SB/B2']")
    tab.shows("SB/B2: Secondary beams")
    assert tab.about("L") == "This row has 7.5 m in secondary-beams.csv"
    rewrite(job.parent / "basis.md", ".\n", ". Checked on site.\n")
    tab.press("Cover, basis and summary")
    tab.shows("Checked on site")


def test_an_input_is_saved_in_the_file_that_gives_it(open_tab, job):
    beam, used = job.parent / "beam.yaml", job.parent / "used.yaml"
    beam.write_text(BEAM, encoding="utf-8")
    used.write_text("method: beam.yaml\n", encoding="utf-8")
    project = "sheets:\n- section: A\n  sheets:\n  - {job: used.yaml, inputs: {L: 2 m}}\n"
    tab = open_tab(project)
    assert "Given in job.yaml" in tab.about("L")
    assert tab.field("w").get_attribute("placeholder") == "10 kN/m"
    tab.fill("L", "3 m")
    tab.fill("w", "16 kN/m")
    tab.shows("18 kNm")  # 16 × 3² / 8
    tab.save()
    assert job.read_text(encoding="utf-8") == project.replace("2 m", "3 m")
    assert (inputs(used), beam.read_text(encoding="utf-8")) == ({"w": "16 kN/m"}, BEAM)


def test_a_reused_jobs_list_is_copied_only_while_it_differs(open_tab, job):
    shutil.copy(EXAMPLES / "ribbed-floor.yaml", job.with_name("floor.yaml"))
    tab = open_tab("method: floor.yaml\n")
    span = tab.field("rib_spans[1]").input_value()
    assert "From floor.yaml" in tab.text("[data-slot=rib_spans]")
    assert tab.page.locator("[data-key='toggle tie_beam']").count() == 0
    tab.field("rib_spans[1]").fill("3.9 m")
    assert tab.text("#unsaved") == "1 unsaved change"
    tab.field("rib_spans[1]").fill(span)
    assert tab.text("#unsaved") == ""


def test_the_verdict_and_the_report_fit_a_laptop_and_half_of_its_screen(open_tab):
    tab = open_tab("composite-slab")
    for size in ((1366, 768), (1280, 720), (640, 720)):
        assert_fits(tab, size)
    symbol = tab.report.locator("a[href$='-M_d']").first
    symbol.evaluate("(it) => it.scrollIntoView(false)")
    symbol.click()
    assert symbol.bounding_box()["y"] < tab.page.locator("#inspector").bounding_box()["y"]


def assert_fits(tab, size):
    tab.page.set_viewport_size({"width": size[0], "height": size[1]})
    tab.page.locator("#inputs [name]").last.focus()
    tab.report.locator("footer").scroll_into_view_if_needed()
    for selector in ("#verdict", "#bars li:last-child", "#save", "#report"):
        box = tab.page.locator(selector).bounding_box()
        assert box["y"] >= 0 and box["y"] + box["height"] <= size[1]
        assert box["x"] + box["width"] <= size[0] + 0.5
    # The report is scaled a frame after the window changes.
    tab.until(
        "() => { const it = report.contentDocument.documentElement;"
        " return it.scrollWidth <= it.clientWidth }"
    )


def test_an_open_check_and_a_warning_show_beside_the_verdict_and_the_field(open_tab):
    tab = open_tab("composite-slab-ec4")
    tab.fill("g_1", "2.2 kN/m2")
    tab.fill("sheet.R_Rd", "")
    assert tab.verdict == "INCOMPLETE"
    assert tab.text("#verdict").split("\n")[1:] == ["1 check open", "1 warning"]
    assert "2.3712 kN/m²" in tab.about("g_1")  # 24 × (0.070 + 0.48 × 0.060)
    assert "open" in tab.text("#bars .fail")
