"""Faults in the text of a formula."""

from calcsheet.errors import CalcError


class FormulaError(CalcError):
    """A formula that cannot be read. `offset` is the index into the text as it was typed."""

    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message)
        self.offset = offset


class UnknownName(FormulaError):
    """A name that nothing defines. `name` is in its canonical spelling.

    `hint` follows the message. Where it is None, `remedy` says where to define the name.
    """

    remedy = " Define it as an input or in an earlier step."

    def __init__(
        self, message: str, offset: int = 0, name: str = "", hint: str | None = ""
    ) -> None:
        super().__init__(message, offset)
        self.name, self.hint = name, hint

    @property
    def reason(self) -> str:
        """What is wrong, and the likeliest fix."""
        return super().reason + (self.remedy if self.hint is None else self.hint)
