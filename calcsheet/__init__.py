"""Engineering calculation sheets with checked units, in which every printed line is true.

`run` works out a job file or a project, `run_method` a design method, and `Sheet` a calculation
written in Python. `load`, `diff`, `size`, `sign` and `verify` do what the commands do, and return
data. `ureg` is the pint registry. `calcsheet.methods` is the kit for a method of your own.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from calcsheet.errors import CalcError, DimensionError, FileError, Problem, QuantityError
from calcsheet.version import __version__

if TYPE_CHECKING:
    from calcsheet.api.calculation import Calculation, diff, load, run, run_method
    from calcsheet.api.signatures import sign, verify
    from calcsheet.api.studies import size
    from calcsheet.figures.beams import beam_diagram
    from calcsheet.figures.sections import bar_layer, cross_section, stress_block
    from calcsheet.quantities import Value, ureg
    from calcsheet.sheet import Sheet
    from calcsheet.trace.functions import (
        acos,
        asin,
        atan,
        between,
        ceil,
        cos,
        empirical,
        exp,
        floor,
        ln,
        log10,
        maximum,
        minimum,
        nearest,
        pi,
        quantity,
        root,
        sin,
        sqrt,
        tan,
        total,
    )
    from calcsheet.trace.recording.beams import distributed_load, point_load
    from calcsheet.trace.tables import Table

__all__ = [
    "CalcError",
    "Calculation",
    "DimensionError",
    "FileError",
    "Problem",
    "QuantityError",
    "Sheet",
    "Table",
    "Value",
    "__version__",
    "acos",
    "asin",
    "atan",
    "bar_layer",
    "beam_diagram",
    "between",
    "ceil",
    "cos",
    "cross_section",
    "diff",
    "distributed_load",
    "empirical",
    "exp",
    "floor",
    "ln",
    "load",
    "log10",
    "maximum",
    "minimum",
    "nearest",
    "pi",
    "point_load",
    "quantity",
    "root",
    "run",
    "run_method",
    "sign",
    "sin",
    "size",
    "sqrt",
    "stress_block",
    "tan",
    "total",
    "ureg",
    "verify",
]

# The rest are in trace.functions. Each is imported on first use, since commands need few of them.
_HOMES = {
    **dict.fromkeys(("Calculation", "diff", "load", "run", "run_method"), "api.calculation"),
    **dict.fromkeys(("sign", "verify"), "api.signatures"),
    **dict.fromkeys(("Value", "ureg"), "quantities"),
    "size": "api.studies",
    "Sheet": "sheet",
    "Table": "trace.tables",
    "beam_diagram": "figures.beams",
    **dict.fromkeys(("bar_layer", "cross_section", "stress_block"), "figures.sections"),
    **dict.fromkeys(("distributed_load", "point_load"), "trace.recording.beams"),
}

if not TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'calcsheet' has no attribute '{name}'")
        home = import_module(f"calcsheet.{_HOMES.get(name, 'trace.functions')}")
        return globals().setdefault(name, getattr(home, name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
