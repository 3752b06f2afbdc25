"""What a page depends on besides its content: this program, its libraries and the system's fonts.

WeasyPrint is too slow to import for this, so its C libraries are asked directly.
"""

import ctypes
import hashlib
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import suppress
from ctypes import POINTER, byref, c_char_p, c_int, c_void_p
from pathlib import Path
from typing import Any

from calcsheet.resources import data_folder

_CODE = Path(__file__).resolve().parents[2]
_VARIABLES = ("FC_", "FONTCONFIG_", "FREETYPE_", "HB_", "LANG", "LC_", "PANGO", "SOURCE_DATE_EPOCH")
# Where WeasyPrint looks on Windows.
_DLL_FOLDERS = r"C:\msys64\ucrt64\bin;C:\msys64\mingw64\bin;C:\Program Files\GTK3-Runtime Win64\bin"


def program() -> list[object]:
    """What identifies this program: its files' content, Python's version and each package's."""
    own = hashlib.sha256()
    for folder, pattern in _own_files():
        for path in sorted(folder.rglob(pattern)):
            if path.is_file():
                data = path.read_bytes()
                own.update(f"{path.relative_to(folder).as_posix()!a} {len(data)}\n".encode())
                own.update(data)
    return [own.digest(), sys.version, zlib.ZLIB_RUNTIME_VERSION, sorted(set(_installed()))]


def _own_files() -> list[tuple[Path, str]]:
    return [(_CODE, "*.py"), (data_folder("templates"), "*"), (data_folder("units"), "*")]


def _installed() -> Iterator[str]:
    """Every Python package: the name of its record holds its version."""
    for folder in sys.path:
        with suppress(OSError), os.scandir(folder or ".") as files:
            yield from (f.name for f in files if f.name.endswith((".dist-info", ".egg-info")))


def text_engine() -> list[object]:
    """What identifies the text libraries and fonts. Raises OSError if a library is not found."""
    if sys.platform == "win32":
        for folder in os.environ.get("WEASYPRINT_DLL_DIRECTORIES", _DLL_FOLDERS).split(";"):
            with suppress(OSError):
                os.add_dll_directory(folder)
    fontconfig = _library("fontconfig", 1)
    versions = [
        _library("pango-1.0", 0).pango_version(),
        _call(_library("harfbuzz", 0).hb_version_string, c_char_p),
        _freetype_version(),
        fontconfig.FcGetVersion(),
    ]
    with suppress(OSError):  # without it, WeasyPrint cuts fonts down in another way
        _library("harfbuzz-subset", 0)
        versions.append("subset")
    variables = sorted(pair for pair in os.environ.items() if pair[0].startswith(_VARIABLES))
    return [versions, variables, [_stamp(name) for name in _font_files(fontconfig)]]


def _library(name: str, version: int) -> ctypes.CDLL:
    names = {"win32": f"lib{name}-{version}.dll", "darwin": f"lib{name}.{version}.dylib"}
    file = names.get(sys.platform, f"lib{name}.so.{version}")
    try:
        return ctypes.CDLL(file)
    except OSError:
        from ctypes.util import find_library

        return ctypes.CDLL(find_library(name) or file)


def _call(function: Any, result: Any, *arguments: Any) -> Any:
    function.restype = result
    return function(*arguments)


def _freetype_version() -> list[int]:
    freetype, handle, numbers = _library("freetype", 6), c_void_p(), [c_int(), c_int(), c_int()]
    if freetype.FT_Init_FreeType(byref(handle)):
        raise OSError("FreeType did not start")
    _call(freetype.FT_Library_Version, None, handle, *map(byref, numbers))
    freetype.FT_Done_FreeType(handle)
    return [number.value for number in numbers]


class _FontSet(ctypes.Structure):
    """Fontconfig's FcFontSet."""

    _fields_ = (("count", c_int), ("room", c_int), ("fonts", POINTER(c_void_p)))


def _font_files(fontconfig: ctypes.CDLL) -> list[bytes]:
    """Every font that could stand in for a missing character, and the rules that choose one."""
    config = c_void_p(_call(fontconfig.FcInitLoadConfigAndFonts, c_void_p))
    if not config:
        raise OSError("Fontconfig did not start")
    names = []
    rules = c_void_p(_call(fontconfig.FcConfigGetConfigFiles, c_void_p, config))
    while name := _call(fontconfig.FcStrListNext, c_char_p, rules):
        names.append(name)
    _call(fontconfig.FcStrListDone, None, rules)
    system, file = _call(fontconfig.FcConfigGetFonts, POINTER(_FontSet), config, 0), c_char_p()
    for font in system.contents.fonts[: system.contents.count] if system else ():
        if fontconfig.FcPatternGetString(c_void_p(font), b"file", 0, byref(file)) == 0:
            names.append(file.value)
    _call(fontconfig.FcConfigDestroy, None, config)
    return list(dict.fromkeys(names))


def _stamp(name: bytes) -> object:
    try:
        about = Path(os.fsdecode(name)).stat()
    except (OSError, ValueError):
        return name
    return name, about.st_size, about.st_mtime_ns, about.st_ctime_ns
