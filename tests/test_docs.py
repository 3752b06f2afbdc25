"""Runs every example in the README and the docs, page by page.

A page's python blocks share their names. A yaml block is a whole job. A first line of
`# file: NAME`, as a comment, saves a block under that name, also a csv or markdown one. A job with
links or a schedule is checked at the end of its page, once its other files exist. In sh blocks,
each `calcsheet` line runs and must exit with 0, or with N if it ends in `# exit N`. A toml block
named pyproject.toml installs the page's folder as that package.
"""

import re
import shlex
import shutil
from itertools import pairwise
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from tests.support.commands import calcsheet
from tests.support.plugins import site

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda p: p.relative_to(ROOT).as_posix())


def run_page(text, name, install=None):
    names = {"__name__": "__main__"}
    waiting = []
    for block in MarkdownIt().parse(text):
        if block.type != "fence":
            continue
        language, line = block.info.strip(), block.map[0] + 1
        try:
            if language in ("python", "py"):
                save(block.content, "block.py")
                exec(compile("\n" * line + block.content, name, "exec"), names)
            elif language in ("yaml", "yml"):
                waiting.append(save(block.content, "job.yaml"))
                if not re.search(r"\bfrom:|^schedule:", block.content, re.M):
                    run_job(waiting.pop(), text)
            elif language in ("css", "html", "csv", "markdown"):
                save(block.content, "unnamed")
            elif language == "toml" and block.content.startswith("# file: pyproject.toml"):
                install(block.content)
            elif language in ("sh", "bash", "shell", "console"):
                run_commands(block.content)
        except Exception as error:
            error.add_note(f"in the block at {name}:{line}")
            raise
    for path in waiting:
        run_job(path, text)


def save(content, otherwise):
    named = re.match(r"(?:#|/\*|\{#) file: (\S+)", content)
    path = Path(named[1] if named else otherwise)
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix in (".csv", ".md"):  # these have no comments
        content = content.partition("\n")[2]
    path.write_text(content, encoding="utf-8")
    return path


def run_job(path, page):
    shows_an_error = re.search(
        rf"^calcsheet .* {re.escape(path.as_posix())}\b.*# exit 2$", page, re.M
    )
    if not shows_an_error:
        calcsheet("check", path, status=(0, 1))


def run_commands(script):
    for line in script.replace("\\\n", " ").splitlines():
        if command := re.match(r"\s*(?:\$ )?calcsheet (.*)", line):
            status = re.search(r"# exit (\d)\s*$", line)
            calcsheet(
                *shlex.split(command[1], comments=True), status=int(status[1]) if status else 0
            )


@each_page
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    if page.name == "upgrading.md":
        shutil.copytree(ROOT / "tests/samples/archive-format-1", tmp_path / "issued")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CALCSHEET_KEY_PASSPHRASE", "for the examples")
    with site(tmp_path) as install:
        run_page(page.read_text(encoding="utf-8"), str(page), install)


def anchors(page):
    """The ids that GitHub gives to the page's headings."""
    blocks = MarkdownIt().parse(page.read_text(encoding="utf-8"))
    headings = [text.content for tag, text in pairwise(blocks) if tag.type == "heading_open"]
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    blocks = MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))
    inline = [token for block in blocks for token in block.children or ()]
    targets = [token.attrs.get("href") or token.attrs.get("src") or "" for token in inline]
    return [target for target in targets if ":" not in target and not resolves(target, page)]


def resolves(target, page):
    name, _, anchor = target.partition("#")
    file = page.parent / name if name else page
    return file.exists() and (not anchor or anchor in anchors(file))


@each_page
def test_links_lead_to_files_and_headings(page):
    assert broken_links(page) == []


def test_a_broken_link_is_noticed(tmp_path):
    page = tmp_path / "a.md"
    links = "[1](#si-or-us) [2](a.md#si-or-us) [3](#us) [4](a.md#us) [5](b.md)"
    page.write_text(f"# SI, or `US`\n{links}", encoding="utf-8")
    assert broken_links(page) == ["#us", "a.md#us", "b.md"]


def test_every_command_and_option_is_in_the_manual():
    manual = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
    words = set(re.findall(r"[\w-]+", manual))
    waiting = [()]
    for command in waiting:
        usage, _, below = calcsheet(*command, "--help").stdout.partition("Commands:")
        waiting += [(*command, name) for name in re.findall(r"^  (\w+)", below, re.M)]
        assert {*command, *re.findall(r"--[a-z-]+", usage)} <= words
    assert ("archive", "add") in waiting


@pytest.mark.parametrize(
    "block",
    [
        "```python\nassert 1 == 2\n```",
        "```yaml\nmethod: no-such-method\n```",
        "```sh\ncalcsheet check absent.yaml\n```",
        "```sh\ncalcsheet --version  # exit 2\n```",
    ],
)
def test_a_broken_example_is_noticed(block, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(AssertionError):
        run_page(block, "page.md")
