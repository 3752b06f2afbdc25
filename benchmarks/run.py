"""Times calcsheet and its peers as whole processes, and prints a Markdown table.

python benchmarks/run.py [--no-peers] [--repeats N] [WORK ...]

WORK is any of: sheet package check typeset schedule preview scale.
The peers need npm and chromium. They are installed into benchmarks/.peers on the first run.
"""

import argparse
import compileall
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import workloads
from processes import median, once

HERE = Path(__file__).resolve().parent
PEERS = HERE / ".peers"
CALCSHEET = [sys.executable, "-m", "calcsheet"]


def install_peers():
    if (PEERS / "node_modules" / "mathjax").is_dir():
        return
    subprocess.run([sys.executable, "-m", "venv", PEERS], check=True)
    packages = ["efficalc==1.2.7", "handcalcs==1.11.0", "pint"]
    subprocess.run([PEERS / "bin/pip", "install", "--quiet", *packages], check=True)
    subprocess.run(["npm", "install", "--silent", "--prefix", PEERS, "mathjax@3"], check=True)


def row(work, cost, remark=""):
    figures = f"{cost.seconds:.2f} | {cost.cpu / cost.seconds:.1f} | {cost.megabytes:.0f}"
    print(f"| {work} | {figures} | {remark} |", flush=True)
    return cost


class Bench:
    def __init__(self, folder, repeats, with_peers):
        self.folder, self.repeats, self.with_peers = folder, repeats, with_peers

    def _build(self, path, format="pdf", cache=None):
        """With no cache named, it starts from an empty one."""
        cache = cache or tempfile.mkdtemp(dir=self.folder)
        command = [*CALCSHEET, "build", path, "-o", self.folder / "out", "--format", format]
        return once(command, CALCSHEET_CACHE_DIR=cache)

    def _cold(self, path, format="pdf", repeats=None):
        return median(lambda _: self._build(path, format), repeats or self.repeats)

    def _command(self, *command, repeats=None):
        return median(lambda _: once(command), repeats or self.repeats)

    def _peer(self, *arguments, repeats=None):
        return self._command(PEERS / "bin/python", HERE / "peers.py", *arguments, repeats=repeats)

    def _against_efficalc(self, steps, ours, repeats):
        if self.with_peers:
            pdf = self.folder / "peer.pdf"
            cost = self._peer("efficalc", steps, pdf, repeats=repeats)
            text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True).stdout
            assert f"Moment {steps}".encode() in text, "the peer's report is incomplete"
            assert b"\\frac" not in text, "MathJax did not finish"
            row(f"efficalc, {steps} steps", cost, f"{cost.seconds / ours.seconds:.1f}× our time")

    def _markup(self, job):
        """What we hand to WeasyPrint, as one file."""
        from calcsheet.jobs import run_job
        from calcsheet.report import ReportOptions
        from calcsheet.report.assembly.pdf_engine import quick_to_lay_out
        from calcsheet.report.html.maths.packing import style_sheet
        from calcsheet.report.rendering import to_html
        from calcsheet.resources import data_folder

        html = quick_to_lay_out(to_html(run_job(job).trace, ReportOptions(), screen=False))
        html = html.replace("</style>", f"{style_sheet()}</style>")
        html = html.replace('"font:math"', '"font:math-packed"')
        fonts = (data_folder("templates") / "fonts").as_uri()
        page = job.with_suffix(".html")
        page.write_text(re.sub(r'"font:([\w-]+)"', rf'"{fonts}/\1.otf"', html), encoding="utf-8")
        return page

    def sheet(self):
        job = workloads.sheet(self.folder / "one.yaml", 200)
        ours = row("One sheet of 200 steps to PDF, cold", self._cold(job))
        script = HERE / "bare_weasyprint.py"
        bare = self._command(sys.executable, script, self._markup(job), self.folder / "bare.pdf")
        row("Bare WeasyPrint on its markup", bare, f"we take {ours.seconds / bare.seconds:.2f}×")
        self._against_efficalc(200, ours, self.repeats)

    def package(self):
        project = workloads.package(self.folder / "twenty", 20, 100)
        cold = row("20 sheets of 100 steps, cold", self._cold(project))
        cache = self.folder / "cache"
        self._build(project, cache=cache)

        def edited(attempt):
            workloads.sheet(project / "S7.yaml", 100, load=15 + attempt)
            return self._build(project, cache=cache)

        edit = median(edited, self.repeats)
        row("The same, one input changed", edit, f"{edit.seconds / cold.seconds:.0%} of cold")
        again = median(lambda _: self._build(project, cache=cache), self.repeats)
        row("The same, nothing changed", again)
        self._against_efficalc(2000, cold, 1)

    def check(self):
        """In turns, since both are so short that a change in the machine's load would show."""
        commands = [sys.executable, "-c", "import pint"], [*CALCSHEET, "check", workloads.SLAB]
        turns = [[once(command) for command in commands] for _ in range(7 * self.repeats)]
        pint, ours = (median(costs.__getitem__, len(costs)) for costs in zip(*turns, strict=True))
        row("`import pint`", pint)
        row("`check` on the composite slab", ours, f"{ours.seconds / pint.seconds:.2f}× that")

    def typeset(self):
        """The cost of a step is the slope between a short sheet and a long one."""
        few, many = (
            self._cold(workloads.sheet(self.folder / f"steps-{n}.yaml", n), "html")
            for n in (10, 5010)
        )
        ours = (many.seconds - few.seconds) / 5000
        row("5,010 steps to HTML", many, f"{1000 * ours:.2f} ms a step")
        if self.with_peers:
            few, many = (self._peer("handcalcs", n) for n in (10, 210))
            peer = (many.seconds - few.seconds) / 200
            remark = f"{1000 * peer:.1f} ms a step, {peer / ours:.0f}× our time"
            row("handcalcs, 210 steps", many, remark)

    def _schedule(self, rows, repeats=None):
        job = workloads.schedule(self.folder, rows)
        return self._command(*CALCSHEET, "check", job, repeats=repeats)

    def schedule(self):
        row("`check` on 1,000 composite slabs", self._schedule(1000))

    def preview(self):
        from preview import latencies

        for cause, seconds in zip(("a keystroke", "a save"), latencies(self.folder), strict=True):
            print(f"| Live preview, from {cause} | {seconds:.2f} | | | |", flush=True)

    def scale(self):
        def package(n):
            return self._cold(workloads.package(self.folder / f"p{n}", n, 100), repeats=1)

        def sheet(n):
            return self._cold(workloads.sheet(self.folder / f"long-{n}.yaml", n), repeats=1)

        for work, size, cost in (
            ("200 sheets of 100 steps, cold", 200, package),
            ("One sheet of 5,000 steps, cold", 5000, sheet),
            ("`check` on 10,000 composite slabs", 10000, lambda n: self._schedule(n, 1)),
        ):
            tenth, whole = cost(size // 10), cost(size)
            row(work, whole, f"{whole.seconds / tenth.seconds:.1f}× a tenth of it")


def main():
    names = [name for name in vars(Bench) if not name.startswith("_")]
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("work", nargs="*", default=names)
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--repeats", type=int, default=3)
    asked = parser.parse_args()
    if unknown := set(asked.work) - set(names):
        parser.error(f"there is no benchmark {unknown.pop()}")
    if not asked.no_peers:
        install_peers()
    # As pip does on installing, and has done for the peers.
    compileall.compile_dir(HERE.parent / "calcsheet", quiet=1)
    print("| Work | Seconds | Cores busy | Peak MB | Comparison |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), asked.repeats, not asked.no_peers)
        for name in asked.work:
            getattr(bench, name)()


if __name__ == "__main__":
    main()
