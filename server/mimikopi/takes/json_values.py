"""A value in a JSON document that knows its place there, so that a complaint can name it."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NoReturn, TypeVar

from mimikopi.errors import MimikopiError

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Value:
    value: Any
    place: str = ""

    def refuse(self, wanted: str) -> NoReturn:
        if self.value is None:
            raise MimikopiError(f"{self.place} is missing; it must be {wanted}")
        is_nested = isinstance(self.value, dict | list)
        found = "" if is_nested else f", not {json.dumps(self.value)[:40]}"
        raise MimikopiError(f"{self.place or 'the whole'} must be {wanted}{found}")

    def __getitem__(self, key: str) -> Value:
        """A key that is missing counts as null."""
        if not isinstance(self.value, dict):
            self.refuse("an object")
        return Value(self.value.get(key), f"{self.place}.{key[:40]}".lstrip("."))

    def __bool__(self) -> bool:
        return self.value is not None

    def otherwise(self, usual: Any) -> Value:
        return self if self else Value(usual, self.place)

    def names(self) -> list[str]:
        if not isinstance(self.value, dict | None):
            self.refuse("an object")
        return list(self.value or ())

    def items(self, most: int) -> Iterator[Value]:
        """Of a list, which may be left out."""
        if not isinstance(self.value, list | None) or len(self.value or ()) > most:
            self.refuse(f"a list of at most {most}")
        return (Value(item, f"{self.place}[{at}]") for at, item in enumerate(self.value or ()))

    def number(self, low: float, high: float) -> float:
        if type(self.value) not in (int, float) or not low <= self.value <= high:
            self.refuse(f"a number from {low:g} to {high:g}")
        return float(self.value)

    def whole(self, low: int, high: int) -> int:
        if type(self.value) not in (int, float) or not low <= self.value <= high or self.value % 1:
            self.refuse(f"a whole number from {low} to {high}")
        return int(self.value)

    def text(self, longest: int) -> str:
        if not isinstance(self.value, str) or not 0 < len(self.value) <= longest:
            self.refuse(f"text of 1 to {longest} characters")
        return self.value

    def parsed(self, parse: Callable[[Any], T], wanted: str) -> T:
        """`parse` raises ValueError or TypeError for what it cannot take."""
        try:
            if isinstance(self.value, str | int | float):
                return parse(self.value)
        except (ValueError, TypeError, OverflowError):
            pass
        self.refuse(wanted)


def read_json(data: bytes) -> Value:
    """In UTF-8 or UTF-16, with or without a byte-order mark, as editors and shells write it."""
    try:
        return Value(json.loads(data))
    except json.JSONDecodeError as error:
        raise MimikopiError(f"line {error.lineno}, column {error.colno}: {error.msg}") from None
    except (ValueError, RecursionError):
        raise MimikopiError("it is not JSON in UTF-8") from None
