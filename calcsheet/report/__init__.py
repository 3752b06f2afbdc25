"""Prints a trace as a PDF, an HTML page or a JSON record.

`content` decides what is printed, `html` marks it up, and `assembly` makes the PDF.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from calcsheet.report.assembly.pdf_engine import PdfUnavailableError
    from calcsheet.report.context import ReportContext
    from calcsheet.report.options import ReportOptions
    from calcsheet.report.rendering import FORMATS, render

__all__ = ["FORMATS", "PdfUnavailableError", "ReportContext", "ReportOptions", "render"]

# The rest are in `rendering`. Each is imported on first use, so that a worker starts sooner.
_HOMES = {
    "ReportContext": "context",
    "ReportOptions": "options",
    "PdfUnavailableError": "assembly.pdf_engine",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
        return getattr(import_module(f"{__name__}.{_HOMES.get(name, 'rendering')}"), name)
