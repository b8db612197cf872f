"""Turns a call's arguments into files and the words of a command line."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Union

import numpy as np

from . import _matfile
from ._errors import InvalidInputError
from ._results import Fields

Model = Union[str, "os.PathLike[str]"]
Data = Union[Mapping[str, object], str, "os.PathLike[str]", None]

_FILE_NAME = re.compile(r"[^\n]*\.(nsdp|nl|dat-s|dat|gz)", re.IGNORECASE)


def words(model: Model, data: Data, options: Mapping[str, object], folder: Path) -> list[str]:
    """Writes what must be a file into the folder."""
    return [*_data_flags(data, folder), *_option_flags(options, folder), "--", _model_file(model, folder)]


def _model_file(model: Model, folder: Path) -> str:
    if isinstance(model, os.PathLike):
        return os.fspath(model)
    if not isinstance(model, str):
        raise InvalidInputError(f"the model must be a file or its text, and is a {type(model).__name__}")
    if _FILE_NAME.fullmatch(model):
        return model
    file = folder / "model.nsdp"
    file.write_text(model, encoding="utf-8")
    return str(file)


def _data_flags(data: Data, folder: Path) -> Iterator[str]:
    if data is None:
        return
    if isinstance(data, (str, os.PathLike)):
        yield f"--data={os.fspath(data)}"
        return
    if not isinstance(data, Mapping):
        raise InvalidInputError(f"the data must be a dict or a file, and are a {type(data).__name__}")
    arrays = {}
    for place, (name, value) in enumerate(data.items()):
        if not isinstance(name, str):
            raise InvalidInputError(f"the data's key {name!r} is not the name of a param")
        if isinstance(value, (str, os.PathLike)):
            yield f"--data={name}={os.fspath(value)}"
        elif not name.isascii():
            # A MAT file's names are ASCII, but its only array serves any param.
            file = folder / f"data{place}.mat"
            _matfile.write(file, {name.encode("ascii", "backslashreplace").decode(): value})
            yield f"--data={name}={file}"
        elif not name.startswith("__"):  # scipy.io.loadmat adds __header__ and the like.
            arrays[name] = value
    if arrays:
        _matfile.write(folder / "data.mat", arrays)
        yield f"--data={folder / 'data.mat'}"


def _option_flags(options: Mapping[str, object], folder: Path) -> Iterator[str]:
    """The command judges the names and the values."""
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, Fields):
            file = folder / f"{name}.json"
            file.write_text(json.dumps(value.json), encoding="utf-8")
            yield f"{flag}={file}"
        elif isinstance(value, (bool, np.bool_)):
            if value:
                yield flag
        elif isinstance(value, Mapping):
            yield from (f"{flag}={key}={_spell(each)}" for key, each in value.items())
        elif isinstance(value, (list, tuple)):
            yield from (f"{flag}={_spell(each)}" for each in value)
        elif value is not None:
            yield f"{flag}={_spell(value)}"


def _spell(value: object) -> str:
    """Writes a value as the model language does, with a vector as a column."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (list, tuple)):
        rows = (row if np.ndim(row) else [row] for row in value)
        return "[" + "; ".join(", ".join(map(_spell, row)) for row in rows) + "]"
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).replace("inf", "Inf") if isinstance(value, float) else str(value)
