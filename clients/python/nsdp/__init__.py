"""Runs nsdp, a solver for nonlinear semidefinite programs, on NumPy arrays.

>>> nsdp.solve("param a; var x(2); minimize sumsq(x - a)", data={"a": [1, 2]}).variables["x"]
array([1., 2.])
"""

from __future__ import annotations

from ._arguments import Data, Model
from ._command import run
from ._errors import InvalidInputError, NsdpError, NsdpWarning
from ._results import Constraint, Diagnosis, Result

__all__ = ["Constraint", "Diagnosis", "InvalidInputError", "NsdpError", "NsdpWarning", "Result", "diagnose", "solve"]


def solve(model: Model, data: Data = None, **options: object) -> Result:
    """Solves a problem. Every verdict returns, so test ``status``.

    Args:
        model: A problem file, or a model's text.
        data: The params by name: numbers, arrays, sparse matrices, lists of matrices, or files. Or one data file.
        options: The flags of ``nsdp solve``, as in ``time_limit=10``. A list repeats a flag, and a dict gives it
            KEY=VALUE pairs. ``warm_start`` takes an earlier result.

    Raises:
        InvalidInputError: The model, the data or an option is wrong.
        NsdpError: The command was not found, or it failed.
    """
    return Result(run("solve", model, data, options))


def diagnose(model: Model, data: Data = None, **options: object) -> Diagnosis:
    """Finds why a problem has no feasible point, and what to change. The arguments are those of :func:`solve`."""
    return Diagnosis(run("diagnose", model, data, options))
