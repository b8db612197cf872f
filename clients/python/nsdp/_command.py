"""Finds the command, runs it, and reads what it prints."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._arguments import Data, Model, words
from ._errors import InvalidInputError, NsdpError, NsdpWarning

_WINDOWS = os.name == "nt"
_BAD_INPUT = 2
_SECONDS_TO_STOP = 3


def run(verb: str, model: Model, data: Data, options: Mapping[str, object]) -> dict[str, Any]:
    with tempfile.TemporaryDirectory(prefix="nsdp") as folder:
        status, out, err = _finish([_launcher(), verb, "--json", *words(model, data, options, Path(folder))])

    def plain(message: str) -> str:
        return message.replace(folder + os.sep, "").strip().removeprefix("nsdp: ")

    try:
        fields: dict[str, Any] = json.loads(out)
    except ValueError:
        fields = {"status": "INTERNAL_ERROR", "message": err or f"nsdp ended with the exit status {status}"}
    if status == _BAD_INPUT:
        raise InvalidInputError(plain(fields.get("message", err)))
    if fields["status"] == "INTERNAL_ERROR":
        raise NsdpError(plain(fields["message"]))
    for warning in fields.get("warnings", []):
        warnings.warn(f"{warning['code']}: {plain(warning['message'])}", NsdpWarning, stacklevel=3)
    return fields


def _launcher() -> str:
    named = os.environ.get("NSDP")
    if named:
        found = shutil.which(named)
        advice = f"the variable NSDP is {named}, which is not a program"
    else:
        name = "nsdp.cmd" if _WINDOWS else "nsdp"
        clients = Path(__file__).resolve().parent.parent.parent
        beside = shutil.which(str(clients.parent / "bin" / name)) if clients.name == "clients" else None
        found = beside or shutil.which(name)
        advice = "nsdp was not found: put its folder bin on the PATH, or set the variable NSDP to its launcher"
    if found is None:
        raise NsdpError(advice)
    return found


def _finish(command: list[str]) -> tuple[int, str, str]:
    """Returns the exit status and both outputs. No exception leaves the solver running."""
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, encoding="utf-8", errors="replace"
    ) as process:
        try:
            out, err = process.communicate()
        except BaseException:
            _stop(process)
            raise
    return process.returncode, out, err


def _stop(process: subprocess.Popen[str]) -> None:
    if _WINDOWS:
        # There, Java is a child of the launcher.
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
    try:
        process.terminate()
        process.communicate(timeout=_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
