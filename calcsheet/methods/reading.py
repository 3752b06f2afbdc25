"""Checks a job's inputs against a method's declarations, and finds every fault at once."""

from collections.abc import Mapping, Sequence

from calcsheet.errors import CalcError, did_you_mean, word_meant
from calcsheet.methods.inputs import Group, Input, Quantity, Rule, Series, Single, When
from calcsheet.methods.leaves import Decimal, read_leaf, shown, within
from calcsheet.methods.listing import takes
from calcsheet.methods.method import Entry, Fault, Inputs, InputsError, Method, Path
from calcsheet.quantities import Value


def read_inputs(method: Method, data: object, decimal: Decimal = None) -> Inputs:
    """`data` is nested dicts and lists whose leaves are text as typed, None or a Value."""
    reader = _Reader(decimal)
    reader.group(Group("inputs", "", method.inputs, method.rules), {} if data is None else data, ())
    if reader.faults:
        raise InputsError(reader.faults)
    return reader.entries


def read_so_far(method: Method, data: object) -> tuple[Inputs, dict[Path, Input], set[Path]]:
    """What can be read, the declarations of inputs left blank, and every path with a fault."""
    reader = _Reader(None)
    reader.group(Group("inputs", "", method.inputs, method.rules), data, ())
    return reader.entries, reader.blank, reader.unread | {fault.path for fault in reader.faults}


def implausible(method: Method, inputs: Inputs) -> list[Fault]:
    """A warning for each value outside the range that is usual for it."""
    return [
        Fault(
            path,
            f"{shown(value)} is outside the range that is usual for {method.name}, "
            f"{' to '.join(declared.plausible)}. Check the value and its unit.",
        )
        for path, (declared, value, *_) in inputs.items()
        if isinstance(declared, Quantity)
        and declared.plausible
        and not within(value, *declared.plausible)
    ]


class _Reader:
    def __init__(self, decimal: Decimal) -> None:
        self.decimal = decimal
        self.entries: dict[Path, Entry] = {}
        self.faults: list[Fault] = []
        self.blank: dict[Path, Input] = {}
        self.unread: set[Path] = set()

    def _refuse(self, path: Path, reason: str) -> None:
        self.faults.append(Fault(path, reason))
        self.unread.add(path)

    def _read(self, declared: Input, data: object, path: Path) -> None:
        if data is None or (isinstance(data, str) and not data.strip()):
            self.blank[path] = declared
            fix = "" if declared.required else ", or remove the line"
            self._refuse(path, f"has no value. Give {takes(declared)}{fix}.")
        elif isinstance(declared, Group):
            self.group(declared, data, path)
        elif isinstance(declared, Series):
            self._series(declared, data, path)
        elif isinstance(data, str | Value | int | float):
            try:
                typed = data if isinstance(data, Value) else str(data)
                self.entries[path] = Entry(declared, read_leaf(declared, typed, self.decimal))
            except CalcError as error:
                self._refuse(path, str(error))
        else:
            self._refuse(path, f"takes a single value. Give {takes(declared)}.")

    def group(self, group: Group, data: object, path: Path) -> None:
        forms: dict[str, list[Input]] = {}
        for declared in group.inputs:
            forms.setdefault(declared.name, []).append(declared)
        names = list(forms)
        if not isinstance(data, Mapping):
            self._refuse(path, f"needs lines of the form `name: value`, for: {', '.join(names)}.")
            return
        self._unknown_names(names, data, path)
        for name in names:
            if (*path, name) not in self.unread:
                self._member(forms[name], data, (*path, name))
        found = {name: self.entries.get((*path, name)) for name in names}
        self.entries[path] = Entry(group, {name: e.value for name, e in found.items() if e})
        for rule in group.rules:
            self._try(rule, path)

    def _unknown_names(self, names: list[str], data: Mapping[object, object], path: Path) -> None:
        absent = [name for name in names if name not in data]
        for key in (str(key) for key in data if key not in names):
            hint = did_you_mean(key, absent) or did_you_mean(key, names)
            known = f" The inputs here are: {', '.join(names)}."
            self._refuse((*path, key), f"there is no such input.{hint or known}")
            # One slip, one message: the input that was meant is not also missing.
            if meant := word_meant(key, absent):
                self.unread.add((*path, meant))

    def _member(self, forms: Sequence[Input], data: Mapping[object, object], path: Path) -> None:
        """Read one name, by the one of its declarations that applies."""
        applies = [self._holds(form.when, path) for form in forms]
        declared = forms[applies.index(True) if True in applies else 0]
        if None in applies and len(forms) > 1:
            self.unread.add(path)
        elif declared.name in data:
            self._read(declared, data[declared.name], path)
        elif None in applies:
            self.unread.add(path)
        elif True in applies:
            self._absent(declared, path)

    def _absent(self, declared: Input, path: Path) -> None:
        if isinstance(declared, Single) and declared.default is not None:
            self.entries[path] = Entry(declared, read_leaf(declared, declared.default, None), True)
        elif declared.required:
            why = f", and is needed when {declared.when}" if declared.when else ""
            self._refuse(path, f"is missing{why}. {declared.meaning}: give {takes(declared)}.")

    def _holds(self, when: When | None, path: Path) -> bool | None:
        """None where the deciding input could not be read."""
        if when is None:
            return True
        for depth in reversed(range(len(path))):
            deciding = (*path[:depth], when.name)
            if deciding in self.unread:
                return None
            if deciding in self.entries:
                return self.entries[deciding].value in when.choices
        return False

    def _series(self, series: Series, data: object, path: Path) -> None:
        if not isinstance(data, list | tuple):
            self._refuse(path, f"needs {takes(series)}. Start each item's line with `- `.")
        elif not series.at_least <= len(data) <= series.at_most:
            self._refuse(
                path, f"needs {series.at_least} to {series.at_most} items, but has {len(data)}."
            )
        else:
            for index, item in enumerate(data):
                self._read(series.item, item, (*path, index))
            items = (self.entries.get((*path, index)) for index in range(len(data)))
            self.entries[path] = Entry(series, tuple(item.value for item in items if item))

    def _try(self, rule: Rule, path: Path) -> None:
        used = [(*path, *name.split(".")) for name in rule.uses]
        if any(_overlap(one, other) for one in used for other in self.unread):
            return
        values = (self.entries[one].value if one in self.entries else None for one in used)
        if reason := rule.test(*values):
            self.faults.append(Fault(used[0], reason))


def _overlap(one: Path, other: Path) -> bool:
    return one[: len(other)] == other[: len(one)]
