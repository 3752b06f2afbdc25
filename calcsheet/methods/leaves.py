"""How a method's rules quote a value in their messages."""

from calcsheet.inputs.values import shown

__all__ = ["shown"]
