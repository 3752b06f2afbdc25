"""Checks a set of inputs against their declarations, and finds every fault at once."""

from collections.abc import Iterable, Mapping, Sequence

from calcsheet.errors import CalcError, did_you_mean, word_meant
from calcsheet.inputs.declarations import (
    Declaration,
    Group,
    Leaf,
    Quantity,
    Rule,
    Series,
    Single,
    When,
    by_name,
)
from calcsheet.inputs.entries import CheckedInput, Fault, InputPath, Inputs
from calcsheet.inputs.values import read_leaf, shown, takes, within
from calcsheet.quantities import Value
from calcsheet.quantities.numerals import DecimalMark


def unusual_values(inputs: Inputs, usual_for: str) -> list[Fault]:
    """A warning for each value outside its plausible range."""
    return [
        Fault(
            path,
            f"{shown(value)} is outside the range that is usual for {usual_for}, "
            f"{' to '.join(declared.plausible)}. Check the value and its unit.",
        )
        for path, (declared, value, *_) in inputs.items()
        if isinstance(declared, Quantity)
        and declared.plausible
        and not within(value, *declared.plausible)
    ]


class InputReader:
    """Reads nested dicts and lists once. `unread` holds the inputs that are left with no value.

    Jobs extend `read_single`, `finish_singles` and `refuse`, for links, formulas and line numbers.
    """

    def __init__(self, decimal: DecimalMark = None) -> None:
        self.faults: list[Fault] = []
        self.unread: set[InputPath] = set()
        self.entries: dict[InputPath, CheckedInput] = {}
        # The declaration that applies to each input. A group or list comes after its parts.
        self.declared: dict[InputPath, Declaration] = {}
        self._decimal = decimal
        self._tried: list[tuple[InputPath, Rule]] = []

    def read(self, inputs: Iterable[Declaration], rules: Iterable[Rule], data: object) -> Inputs:
        """Those inputs that could be read, with the defaults of those not given."""
        self._group(Group("inputs", "", tuple(inputs), tuple(rules)), data, ())
        self.finish_singles()
        self.try_rules()
        return {path: self.entries[path] for path in self.declared if path in self.entries}

    def try_rules(self) -> None:
        """Put the groups and lists together, and try each rule whose inputs are all read."""
        entries = self.entries
        parts: dict[InputPath, dict[str | int, object]] = {}
        for path, declared in self.declared.items():
            if isinstance(declared, Series):
                entries[path] = CheckedInput(declared, tuple(parts.get(path, {}).values()))
            elif isinstance(declared, Group):
                entries[path] = CheckedInput(declared, parts.get(path, {}))
                for rule in declared.rules:
                    self._try(rule, path)
            if path and path in entries:
                parts.setdefault(path[:-1], {})[path[-1]] = entries[path].value

    def read_single(self, declared: Leaf, data: object, path: InputPath) -> CheckedInput | None:
        """One value. Raises CalcError for a bad one, and gives None if it cannot be had yet."""
        if not isinstance(data, str | Value | int | float):
            raise CalcError(f"takes a single value. Give {takes(declared)}.")
        typed = data if isinstance(data, Value) else str(data)
        return CheckedInput(declared, read_leaf(declared, typed, self._decimal))

    def finish_singles(self) -> None:
        """The turn of values that had to wait for the others. The rules are tried after it."""

    def refuse(self, path: InputPath, error: CalcError) -> None:
        """Note what is wrong with an input."""
        self.faults.append(Fault(path, str(error)))

    def _give_up(self, path: InputPath, error: CalcError | str) -> None:
        self.refuse(path, CalcError(error) if isinstance(error, str) else error)
        self.unread.add(path)

    def _read(self, declared: Declaration, data: object, path: InputPath) -> None:
        if data is None or (isinstance(data, str) and not data.strip()):
            fix = "" if declared.required else ", or remove the line"
            self._give_up(path, f"has no value. Give {takes(declared)}{fix}.")
        elif isinstance(declared, Group):
            self._group(declared, data, path)
        elif isinstance(declared, Series):
            self._series(declared, data, path)
        else:
            self.declared[path] = declared
            try:
                if entry := self.read_single(declared, data, path):
                    self.entries[path] = entry
                else:
                    self.unread.add(path)
            except CalcError as error:
                self._give_up(path, error)

    def _group(self, group: Group, data: object, path: InputPath) -> None:
        forms = by_name(group.inputs)
        if not isinstance(data, Mapping):
            self._give_up(path, f"needs lines of the form `name: value`, for: {', '.join(forms)}.")
            return
        for key in (str(key) for key in data if key not in forms):
            absent = [name for name in forms if name not in data]
            hint = did_you_mean(key, absent) or did_you_mean(key, forms)
            known = f" The inputs here are: {', '.join(forms) or 'none'}."
            self._give_up((*path, key), f"there is no such input.{hint or known}")
            # One slip, one message: the input that was meant is not also missing.
            if meant := word_meant(key, absent):
                self.unread.add((*path, meant))
        for name in forms:
            if (*path, name) not in self.unread:
                self._member(forms[name], data, (*path, name))
        self.declared[path] = group

    def _member(
        self, forms: Sequence[Declaration], data: Mapping[object, object], path: InputPath
    ) -> None:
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

    def _absent(self, declared: Declaration, path: InputPath) -> None:
        if isinstance(declared, Single) and declared.default is not None:
            value = read_leaf(declared, declared.default, None)
            self.declared[path], self.entries[path] = declared, CheckedInput(declared, value, True)
        elif declared.required:
            why = f", and is needed when {declared.when}" if declared.when else ""
            give = f"{declared.meaning}: give" if declared.meaning else "Give"
            self._give_up(path, f"is missing{why}. {give} {takes(declared)}.")

    def _holds(self, when: When | None, path: InputPath) -> bool | None:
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

    def _series(self, series: Series, data: object, path: InputPath) -> None:
        if not isinstance(data, list | tuple):
            self._give_up(path, f"needs {takes(series)}. Start each item's line with `- `.")
        elif not series.at_least <= len(data) <= series.at_most:
            self._give_up(
                path, f"needs {series.at_least} to {series.at_most} items, but has {len(data)}."
            )
        else:
            for index, item in enumerate(data):
                self._read(series.item, item, (*path, index))
            self.declared[path] = series

    def _try(self, rule: Rule, path: InputPath) -> None:
        used = [(*path, *name.split(".")) for name in rule.uses]
        if (path, rule) in self._tried or any(_overlap(a, b) for a in used for b in self.unread):
            return
        self._tried.append((path, rule))
        values = (self.entries[one].value if one in self.entries else None for one in used)
        if reason := rule.test(*values):
            self.refuse(used[0], CalcError(reason))


def _overlap(one: InputPath, other: InputPath) -> bool:
    return one[: len(other)] == other[: len(one)]
