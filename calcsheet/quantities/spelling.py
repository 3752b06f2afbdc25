"""What one typed word of a unit stands for."""

from functools import cache

from calcsheet.errors import QuantityError, did_you_mean
from calcsheet.quantities.catalogue import families, unit_table


@cache
def _words() -> dict[str, tuple[str, ...]]:
    spellings = unit_table("spellings")
    words: dict[str, tuple[str, ...]] = {symbol: (symbol,) for symbol in families()}
    for force in spellings["joined"]["forces"]:
        words |= {force + length: (force, length) for length in spellings["joined"]["lengths"]}
    for product, others in spellings["words"].items():
        words |= dict.fromkeys(others, tuple(product.split("·")))
    return words


@cache
def _by_letters() -> dict[str, str]:
    """The word meant by a slip of the shift key. Nobody means millipascals by 'mpa'."""
    return {word.casefold(): word for word in reversed(_words()) if word != "mPa"}


@cache
def _advice() -> dict[str, str]:
    refused = unit_table("spellings")["refused"]
    return {word.casefold(): entry["advice"] for entry in refused for word in entry["words"]}


def is_word(word: str) -> bool:
    """Whether the word spells a unit, in capitals or not."""
    return word.casefold() in _by_letters()


def read_unit_word(word: str, *, beside_us_length: bool) -> tuple[tuple[str, ...], str | None]:
    """The symbols of a word, and what it was taken for if that is more than typography."""
    if word in _words():
        symbols = _words()[word]
        return symbols, "lbf" if "lb" in symbols else None
    if word == "k":
        if beside_us_length:
            return ("kip",), "kip"
        raise _ambiguous(word, "kip for a force, or K for kelvin")
    if word == "Mm":
        raise _ambiguous(word, "mm or km")
    if word.casefold() in _advice():
        raise _ambiguous(word, _advice()[word.casefold()])
    if not is_word(word):
        known = (other for other in _words() if other != "mPa")
        size = unit_table("spellings")["absent"].get(word.casefold())
        hint = f" Convert it: 1 {word} is {size}." if size else did_you_mean(word, known)
        raise QuantityError(f"'{word}' is not a known unit.{hint}")
    meant = _by_letters()[word.casefold()]
    return _words()[meant], "lbf" if "lb" in _words()[meant] else meant


def _ambiguous(word: str, advice: str) -> QuantityError:
    return QuantityError(f"The unit '{word}' is ambiguous. Write {advice}.")
