"""Prints one part, in whichever process, within a bounded amount of memory."""

import gc

from calcsheet.report.assembly.pdf_engine import to_pdf

RUN_SIZE = 8000  # elements, which WeasyPrint lays out in about 200 MB


def print_part(html: str) -> bytes:
    """The PDF of one part, printed in runs if it is long. The bytes depend on the markup alone."""
    if html.count("</") > 1.5 * RUN_SIZE:
        from calcsheet.report.assembly.cutting import cuttable
        from calcsheet.report.assembly.runs import print_in_runs

        if document := cuttable(html):
            return print_in_runs(document, RUN_SIZE, _print)
    return _print(html)


def _print(html: str) -> bytes:
    gc.collect(1)  # the last document, without a search through a large trace
    return to_pdf(html)
