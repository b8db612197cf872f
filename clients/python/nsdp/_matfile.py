"""Writes data as a MAT file of version 5, the one format that holds dense and sparse matrices and lists of them."""

from __future__ import annotations

import struct
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InvalidInputError

_HEADER = b"MATLAB 5.0 MAT-file".ljust(116) + bytes(8) + b"\x00\x01IM"
# The types of elements, and the classes of arrays.
_INT8, _INT32, _UINT32, _DOUBLE, _MATRIX = 1, 5, 6, 9, 14
_CELL_CLASS, _SPARSE_CLASS, _DOUBLE_CLASS = 1, 5, 6
_MOST_BYTES = 2**31 - 1


def write(path: Path, values: Mapping[str, object]) -> None:
    with path.open("wb") as file:
        file.write(_HEADER)
        for name, value in values.items():
            try:
                file.write(_encode(value, name))
            except (TypeError, ValueError, OverflowError) as cause:
                raise InvalidInputError(f"the data '{name}' cannot be passed: {cause}") from None


def _encode(value: Any, name: str = "") -> bytes:
    if hasattr(value, "tocsc"):
        return _sparse(value, name)
    if _is_list(value):
        return _array(_CELL_CLASS, (1, len(value)), name, b"".join(_encode(each) for each in value))
    numbers = _real(value)
    shape = numbers.shape + (1,) * (2 - numbers.ndim)
    return _array(_DOUBLE_CLASS, shape, name, _element(_DOUBLE, numbers.tobytes(order="F")))


def _is_list(value: Any) -> bool:
    """A sequence is a list of matrices unless it spells out a vector or one matrix with numbers."""
    if isinstance(value, np.ndarray):
        return value.dtype == object and value.ndim == 1 and _is_list(list(value))
    return isinstance(value, (list, tuple)) and any(_is_matrix(each) for each in value)


def _is_matrix(value: Any) -> bool:
    if isinstance(value, (list, tuple)):
        return any(np.ndim(each) > 0 for each in value)
    return np.ndim(value) > 0


def _real(value: Any) -> Any:
    if isinstance(value, (list, tuple)) and len({np.shape(row) for row in value}) > 1:
        raise ValueError("its rows have different lengths")
    if np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise ValueError("some of its entries are masked")
    numbers = np.asarray(value)
    if numbers.dtype.kind == "c":
        raise TypeError("it is complex; pass its real and imaginary parts")
    if numbers.dtype.kind not in "biufO" or (numbers.dtype == object and not all(map(_is_number, numbers.flat))):
        raise TypeError(f"this {type(value).__name__} is not a matrix of numbers")
    return numbers.astype("<f8", copy=False)


def _is_number(value: object) -> bool:
    return hasattr(value, "__float__")


def _sparse(value: Any, name: str) -> bytes:
    matrix = (value.reshape(-1, 1) if value.ndim == 1 else value).tocsc(copy=True)
    matrix.sum_duplicates()
    body = (
        _element(_INT32, matrix.indices.astype("<i4").tobytes())
        + _element(_INT32, matrix.indptr.astype("<i4").tobytes())
        + _element(_DOUBLE, _real(matrix.data).tobytes())
    )
    return _array(_SPARSE_CLASS, matrix.shape, name, body, capacity=max(matrix.nnz, 1))


def _array(kind: int, shape: tuple[int, ...], name: str, body: bytes, capacity: int = 0) -> bytes:
    flags = _element(_UINT32, struct.pack("<II", kind, capacity))
    dimensions = _element(_INT32, np.array(shape, dtype="<i4").tobytes())
    return _element(_MATRIX, flags + dimensions + _element(_INT8, name.encode()) + body)


def _element(kind: int, payload: bytes) -> bytes:
    if len(payload) > _MOST_BYTES:
        raise ValueError("it is too large; pass it as a sparse matrix")
    return struct.pack("<II", kind, len(payload)) + payload + bytes(-len(payload) % 8)
