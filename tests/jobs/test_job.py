import PIL.Image
import pytest

from calcsheet.errors import CalcError, FileError
from calcsheet.jobs import Sources, run_job
from calcsheet.jobs.authoring.starter import starter_job
from calcsheet.methods import Choice, Group, Method, Quantity, Series, When
from calcsheet.methods.rules import one_of


def calculate(s, given):
    N, A = given.quantity("N"), given.quantity("A")
    s.calc("sigma", N / A, "MPa")


TIE = Method(
    "tie",
    "Tie",
    "A bar in tension.",
    (
        Quantity("N", "Force", "kN", plausible=("1 kN", "900 kN")),
        Quantity("A", "Area", "mm2", sign="non-negative"),
    ),
    (),
    calculate,
)
INPUTS = "method: tie\ninputs:\n  N: 50 kN\n  A: 200 mm2\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    def run(text, method=TIE):
        monkeypatch.setattr(
            "calcsheet.jobs.plan.loader.find_method", {method.name: method}.__getitem__
        )
        (tmp_path / "T1.yaml").write_text(text, encoding="utf-8")
        return run_job(tmp_path / "T1.yaml", ["pad"])

    return run


def faults(run, text):
    with pytest.raises(FileError) as caught:
        run(text)
    assert all(problem.file.endswith("T1.yaml") for problem in caught.value.problems)
    return [(problem.line, problem.message) for problem in caught.value.problems]


def test_the_least_job(run):
    (sheet,) = run(INPUTS).trace.sheets
    assert (sheet.id, sheet.title, sheet.method) == ("T1", "Tie", "tie")
    assert sheet.values["sigma"].number == pytest.approx(250)  # 50 000 N / 200 mm²


def test_the_title_block_keeps_its_text(run, tmp_path):
    PIL.Image.new("RGB", (2, 2)).save(tmp_path / "logo.png")
    job = run(
        f"{INPUTS}id: 1.10\nformat: 1\npaper: letter\nlayout: pad\n"
        "project: {number: 0123, logo: .\\logo.png}\n"
        "revisions:\n  - {id: A}\n  - {id: B, date: 2026-12-01, checked: NO}"
    )
    project, current = job.trace.project, job.trace.revisions[-1]
    assert (job.trace.sheets[0].id, project.number) == ("1.10", "0123")
    assert (current.id, current.date, current.checked) == ("B", "2026-12-01", "NO")
    assert project.logo.data == (tmp_path / "logo.png").read_bytes()
    assert job.options == {"paper": "Letter", "layout": "pad"}


@pytest.mark.parametrize(("decimal", "newtons"), [("comma", 1295), ("point", 1_295_000)])
def test_decimal_settles_a_lone_comma(run, decimal, newtons):
    text = INPUTS.replace("50", "1,295")
    assert [line for line, _ in faults(run, text)] == [3]
    assert run(f"{text}decimal: {decimal}").trace.sheets[0].values["N"].si == pytest.approx(newtons)


def test_all_faults_come_at_once_in_line_order(run):
    found = faults(
        run,
        "titel: T\nmethod: tie\ninputs:\n  N: 50 m\n  a: 200 mm2\npaper: A3\npaper: A4\n"
        "project:\n  cleint: C\n  logo: absent.png\nrevisions: A\n",
    )
    expected = [
        (1, "Did you mean 'title'?"), (4, "N: "), (5, "Did you mean 'A'?"), (6, "A4 or Letter"),
        (7, "twice"), (9, "Did you mean 'client'?"), (10, "absent.png"), (11, "must be a list"),
    ]  # fmt: skip
    for (line, message), (wanted, words) in zip(found, expected, strict=True):
        assert (line, words in message) == (wanted, True), message


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("# nothing", 1, "is empty"),
        ("- a", 1, "is not a job"),
        ("title: T", 1, "needs a 'method:'"),
        (INPUTS.replace("method", "metod"), 1, "Did you mean 'method'?"),
        (INPUTS.replace("inputs", "input"), 2, "Did you mean 'inputs'?"),
        (INPUTS.replace("  A: 200 mm2\n", ""), 2, "A: is missing"),
        ("method: tie\ninputs: {N: 50,5 kN, A: 200 mm2}", 2, "'50,5' would be two"),
        (INPUTS.replace("200", "0"), 1, "sigma: "),
        (f"{INPUTS}format: 2\nfuture: key", 5, "Install a newer calcsheet"),
        (f"{INPUTS}title: [a]", 5, "title must be text"),
        (f"{INPUTS}revisions:\n- id: A\n- id: A", 7, "listed twice"),
    ],
)
def test_one_slip_gives_one_message(run, text, line, words):
    ((found_line, message),) = faults(run, text)
    assert (found_line, words in message) == (line, True), message


def test_an_implausible_input_is_a_warning_at_its_line(run):
    (warning,) = run(INPUTS.replace("50 kN", "50 N")).warnings
    assert (warning.line, warning.message[:7]) == (3, "N: 50 N")


@pytest.mark.parametrize("typed", ["../logo.png", "..\\logo.png", "{folder}/logo.png", "link.png"])
def test_a_file_outside_the_folder_is_refused(tmp_path, typed):
    (tmp_path / "logo.png").touch()
    (tmp_path / "job").mkdir()
    if typed == "link.png":
        try:
            (tmp_path / "job" / typed).symlink_to(tmp_path / "logo.png")
        except OSError:
            pytest.skip("this account may not make links")
    with pytest.raises(CalcError, match="not a file inside the job's folder"):
        Sources(tmp_path / "job").find(tmp_path / "job", typed.format(folder=tmp_path))


def test_a_starter_job_runs_whatever_the_method_declares(run):
    def length(name, **options):
        return Quantity(name, "A length: #1", "m", **{"example": "2 m", **options})

    layer = Group(
        "layer",
        "Layer",
        (length("t", optional=True), length("u", optional=True, example="")),
        (one_of("t", "u"),),
    )
    inputs = (
        Choice("shape", "Shape", ("round", "flat"), default="flat"),
        length("d", when=When("shape", ("round",))),
        length("b", when=When("shape", ("flat",))),
        Series("spans", "Spans", length("L"), at_least=2),
        Series("layers", "Layers", layer),
        Group("extra", "Extra", (length("x"),), optional=True),
    )

    def take(s, given):
        given.quantity("b"), given.quantities("spans"), given.groups("layers")[0].quantity("t")
        assert not any(map(given.has, ("d", "extra")))

    method = Method("nested", "Plate: nested", "Summary.", inputs, (), take)
    (sheet,) = run(starter_job(method), method).trace.sheets
    assert (sheet.title, list(sheet.values)) == ("Plate: nested", ["b", "L_1", "L_2", "t_1"])
