"""The manners of the public API: bad input raises :class:`SeasamError`, and objects print short."""

from __future__ import annotations

import dataclasses
import inspect
import reprlib
import sys
from collections.abc import Callable, Sized
from functools import cache, wraps
from typing import Any

from seasam.errors import SeasamError

LONGEST_REPR, LONGEST_PART = 300, 50
# What Python, NumPy and pandas raise when they are handed the wrong thing.
_COMPLAINTS = (KeyError, IndexError, TypeError, ValueError, AttributeError, ArithmeticError, OSError)
_GUARDED: set[object] = set()


@cache
def _both(kind: type[Exception]) -> type[SeasamError]:
    """Code that caught the library's error goes on catching it."""
    members = {"__module__": "seasam", "__str__": SeasamError.__str__, "__reduce__": lambda e: (SeasamError, e.args)}
    return type("SeasamError", (SeasamError, kind), members)


def _brief(value: object) -> str:
    kind, shape = type(value).__name__, getattr(value, "shape", None)
    if isinstance(shape, tuple) and shape:
        return f"<{kind} {'×'.join(map(str, shape))}>"
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, str):
        return reprlib.repr(value)
    is_long = isinstance(value, Sized) and not shape and kind != "ndarray" and len(value) > 6
    if not is_long and len(text := repr(value)) <= LONGEST_PART and "\n" not in text:
        return text
    return f"<{kind} of {len(value)}>" if isinstance(value, Sized) else f"<{kind}>"


def _explained(name: str, function: Callable[..., Any], given: list[str], error: Exception) -> str:
    if isinstance(error, OSError):
        return f"{name}: {error.filename or 'a file'}: {error.strerror or error}."
    if type(error).__name__ == "ValidationError":
        problems = ((".".join(map(str, each["loc"])), each["msg"]) for each in error.errors())  # type: ignore[attr-defined]
        return "\n".join(
            f"{name}{f', at {at}' if at else ''}: {why.removeprefix('Value error, ')}" for at, why in problems
        )
    reason = f"there is no {error}" if isinstance(error, KeyError) else str(error).rstrip(".")
    wanted = [
        each.name if each.annotation is each.empty else f"{each.name}: {each.annotation}"
        for each in inspect.signature(function).parameters.values()
        if each.name != "self"
    ]
    return f"{name}({', '.join(given)}) failed: {reason[:300]}. It takes ({', '.join(wanted)}); see its help()."


def _translating(function: Callable[..., Any], name: str, is_method: bool = False) -> Callable[..., Any]:
    @wraps(function)
    def call(*arguments: Any, **options: Any) -> Any:
        try:
            result = function(*arguments, **options)
        except _COMPLAINTS as error:
            # Only a user's own call is translated, so that seasam's code and its libraries see what was raised.
            caller = sys._getframe(1).f_globals.get("__name__", "").partition(".")[0]
            if isinstance(error, SeasamError) or caller in ("seasam", "pydantic", "dataclasses"):
                raise
            given = [*map(_brief, arguments[is_method:]), *(f"{key}={_brief(each)}" for key, each in options.items())]
            kind = next(each for each in _COMPLAINTS if isinstance(error, each))
            raise _both(kind)(_explained(name, function, given, error)) from error
        if type(result) not in _GUARDED and type(result).__module__.startswith("seasam."):
            _shorten(type(result))
        return result

    _GUARDED.add(call)
    return call


def _parts(value: Any) -> list[str]:
    if dataclasses.is_dataclass(value):
        return [each.name for each in dataclasses.fields(value) if each.repr]
    if hasattr(value, "model_fields_set"):
        return [name for name in type(value).model_fields if name in value.model_fields_set]
    return list(getattr(value, "_fields", None) or getattr(value, "__dict__", ()))


def _shorten(cls: Any) -> None:
    full = cls.__repr__

    def short(value: Any) -> str:
        if full is not object.__repr__ and len(text := full(value)) <= LONGEST_REPR and "\n" not in text:
            return str(text)
        parts = [f"{name}={_brief(getattr(value, name))}" for name in _parts(value) if not name.startswith("_")]
        while len(", ".join(parts)) > LONGEST_REPR - 40:
            parts[-2:] = ["..."]
        return f"{type(value).__name__}({', '.join(parts)})"

    _GUARDED.add(cls)
    cls.__repr__ = short
    if hasattr(cls, "model_fields"):
        cls.__str__ = short


def guarded(item: Any) -> Any:
    """A public function or class. A function takes the place of the original, so that it has one identity."""
    if inspect.isfunction(item) and item not in _GUARDED:
        home = sys.modules[item.__module__]
        if getattr(home, item.__name__) is item:
            setattr(home, item.__name__, _translating(item, item.__name__))
        return getattr(home, item.__name__)
    if inspect.isclass(item) and item.__init__ not in _GUARDED and not issubclass(item, BaseException):
        if item not in _GUARDED:
            _shorten(item)
        for name, member in [*vars(item).items(), ("__init__", item.__init__)]:
            label = item.__name__ if name == "__init__" else f"{item.__name__}.{name}"
            if name.startswith("_") and name != "__init__":
                continue
            if inspect.isfunction(member) and member not in _GUARDED:
                setattr(item, name, _translating(member, label, is_method=True))
            elif isinstance(member, classmethod | staticmethod) and member.__func__ not in _GUARDED:
                setattr(item, name, type(member)(_translating(member.__func__, label, isinstance(member, classmethod))))
    return item


def guard(namespace: dict[str, Any]) -> None:
    """Guard every name in a package's ``__all__``."""
    namespace.update({name: guarded(namespace[name]) for name in namespace["__all__"] if name in namespace})
