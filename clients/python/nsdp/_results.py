"""The command's JSON as objects."""

from __future__ import annotations

import math
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray


def _value(printed: Any, list_depth: int) -> Any:
    """An array, or a list of them, or a list of rows of them. NumPy reads null as NaN."""
    if list_depth == 0:
        return np.array(printed, dtype=np.float64)
    return [_value(member, list_depth - 1) for member in printed]


def _number(printed: float | None) -> float:
    return math.nan if printed is None else float(printed)


class Fields:
    """A JSON object, kept in ``json``. Each field is an attribute too, as ``barrier_steps`` is for ``barrierSteps``."""

    def __init__(self, json: dict[str, Any]) -> None:
        self.json = json

    def __getattr__(self, name: str) -> Any:
        # Unpickling asks for attributes before there is any json.
        fields = self.__dict__.get("json", {})
        key = re.sub("_([a-z])", lambda letter: letter[1].upper(), name)
        if key not in fields:
            raise AttributeError(f"this {type(self).__name__} has no field '{name}'")
        return fields[key]

    def _values(self, field: str) -> dict[str, Any]:
        extents = self.json.get("lists", {})
        return {name: _value(each, len(extents.get(name, []))) for name, each in self.json.get(field, {}).items()}


class Constraint(Fields):
    """A constraint at the returned point."""

    def __init__(self, json: dict[str, Any]) -> None:
        super().__init__(json)
        self.name: str = json["name"]
        self.violation = _number(json["violation"])
        self.slack = _number(json["slack"])
        self.multiplier: NDArray[np.float64] = np.array(json["multiplier"], dtype=np.float64)

    def __repr__(self) -> str:
        return f"Constraint(name={self.name!r}, slack={self.slack})"


class Result(Fields):
    """What a solve found. Where it has no point, the numbers are NaN and there are no variables."""

    def __init__(self, json: dict[str, Any]) -> None:
        super().__init__(json)
        self.status: str = json["status"]
        self.message: str = json.get("message", "")
        self.objective = _number(json["objective"])
        self.violation = _number(json["violation"])
        self.gap: float | None = json.get("gap")
        self.variables = self._values("variables")
        self.bound_multipliers = self._values("boundMultipliers")
        self.constraints = [Constraint(each) for each in json.get("constraints", [])]

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, objective={self.objective}, violation={self.violation})"


class Diagnosis(Fields):
    """The conflicts of a problem and the plan that mends them, as the JSON has them."""

    def __init__(self, json: dict[str, Any]) -> None:
        super().__init__(json)
        self.status: str = json["status"]
        self.message: str = json.get("message", "")
        self.conflicts: list[dict[str, Any]] = json.get("conflicts", [])
        self.plan: list[dict[str, Any]] | None = json.get("plan")
        self.variables = self._values("variables")

    def __repr__(self) -> str:
        return f"Diagnosis(status={self.status!r}, {len(self.conflicts)} conflicts)"
