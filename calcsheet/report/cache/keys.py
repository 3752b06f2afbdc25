"""Finds an entry by what it was made from, and by the program and fonts that made it."""

import hashlib
from functools import cached_property
from pathlib import PurePath
from typing import Literal

import msgspec

from calcsheet.quantities import Unit
from calcsheet.report.cache.store import Store

CachedFormat = Literal["html", "pdf"]


class Cache:
    """One build's way to the store. With no store, or the key None, nothing is found or kept."""

    def __init__(self, store: Store | None = None) -> None:
        self._store = store

    def key(self, kind: CachedFormat, *inputs: object) -> str | None:
        if self._store is None:
            return None
        made_by = self._printer if kind == "pdf" else self._program
        return made_by and _hash(kind, made_by, *inputs)

    def get(self, key: str | None) -> bytes | None:
        return self._store.get(key) if self._store and key else None

    def put(self, key: str | None, data: bytes) -> None:
        if self._store and key:
            self._store.put(key, data)

    @cached_property
    def _program(self) -> str | None:
        from calcsheet.report.cache.surroundings import program

        try:
            return _hash(ascii(program()))
        except OSError:
            return None

    @cached_property
    def _printer(self) -> str | None:
        from calcsheet.report.cache.surroundings import text_engine

        try:
            return self._program and _hash(self._program, ascii(text_engine()))
        except (OSError, AttributeError):  # a library is missing, or lacks a function
            return None


def _hash(*inputs: object) -> str | None:
    """None if an input has no exact encoding, such as text with half a surrogate pair."""
    digest = hashlib.sha256()
    try:
        for each in inputs:
            digest.update(msgspec.msgpack.encode(each, enc_hook=_plain))
    except (TypeError, ValueError, OverflowError, RecursionError):
        return None
    return digest.hexdigest()


def _plain(item: object) -> str:
    if isinstance(item, Unit | PurePath):
        return str(item)  # there is one unit for each label
    raise TypeError(type(item))
