"""Installs a plug-in for one test: the files that pip would write, on a temporary path."""

import sys
import tomllib
from contextlib import contextmanager

import pytest

from calcsheet.methods import registry


@contextmanager
def site(folder):
    """Gives a function that installs a package in `folder`, from its pyproject.toml's text."""

    def install(pyproject):
        project = tomllib.loads(pyproject)["project"]
        name, version = project["name"], project["version"]
        info = folder / f"{name.replace('-', '_')}-{version}.dist-info"
        info.mkdir()
        metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
        (info / "METADATA").write_text(metadata, encoding="utf-8")
        lines = []
        for group, points in project["entry-points"].items():
            lines += [f"[{group}]", *(f"{key} = {value}" for key, value in points.items())]
        (info / "entry_points.txt").write_text("\n".join(lines), encoding="utf-8")
        patch.syspath_prepend(folder)
        registry._installed.cache_clear()
        return info

    with pytest.MonkeyPatch.context() as patch:
        try:
            yield install
        finally:
            registry._installed.cache_clear()
            for module in folder.glob("acme_*.py"):
                sys.modules.pop(module.stem, None)
