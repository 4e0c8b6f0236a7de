"""Values as JSON, which is all that crosses from a student's process to the judge's."""

from dataclasses import dataclass
from numbers import Integral, Number
from typing import Any

from numpy import array, asarray, generic, ndarray

MAX_VALUES = 200_000  # in one answer
_DEEPEST = 20


@dataclass(frozen=True)
class Other:
    """Stands for a value that is not made of numbers, text, lists, tuples, dicts and arrays."""

    kind: str


def _encode(value: Any, depth: int, left: list[int]) -> Any:
    if isinstance(value, generic):
        value = value.item()
    elif hasattr(value, "__array__") and not isinstance(value, type):  # pandas too
        value = asarray(value)
    left[0] -= value.size if isinstance(value, ndarray) else 1
    if left[0] < 0 or depth > _DEEPEST:
        raise OverflowError
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return value[:10_000]
    if isinstance(value, complex):
        return {"complex": [value.real, value.imag]}
    if isinstance(value, Integral) and abs(int(value)) < 2**63:
        return int(value)
    if isinstance(value, Number):
        return float(value)  # type: ignore[arg-type]
    if isinstance(value, ndarray) and value.dtype.kind in "biuf":
        return {"array": value.tolist()}
    if isinstance(value, ndarray):
        return _encode(value.tolist(), depth + 1, left)
    if isinstance(value, dict):
        return {"dict": [_encode(list(pair), depth + 1, left) for pair in value.items()]}
    if isinstance(value, list | tuple):
        items = [_encode(item, depth + 1, left) for item in value]
        return items if isinstance(value, list) else {"tuple": items}
    return {"other": type(value).__name__}


def encode(value: Any) -> Any:
    """What JSON can hold of a value."""
    try:
        return _encode(value, 0, [MAX_VALUES])
    except (OverflowError, TypeError, ValueError):
        return {"other": f"very large {type(value).__name__}"}


def decode(data: Any) -> Any:
    """The value again. Data that `encode` cannot have made raises ValueError or TypeError."""
    if isinstance(data, list):
        return [decode(item) for item in data]
    if isinstance(data, int) and abs(data) >= 2**63:
        raise ValueError("The number is too large.")
    if not isinstance(data, dict):
        return data
    ((kind, content),) = data.items()
    match kind:
        case "complex":
            return complex(*map(float, content))
        case "array" if (values := array(content)).dtype.kind in "biuf":
            return values
        case "dict":
            return dict(decode(content))
        case "tuple":
            return tuple(decode(content))
    return Other(str(content)[:60])
