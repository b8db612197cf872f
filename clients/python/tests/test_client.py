"""Runs the real command. From clients/python: python3 -m unittest discover tests"""

from __future__ import annotations

import math
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

import numpy as np
import scipy.sparse
from numpy.testing import assert_allclose

import nsdp


class ClientTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(suffix=" it's $(a) & b")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_every_kind_of_data_goes_in_and_shapes_come_back(self) -> None:
        dense = np.arange(6).reshape(2, 3)
        sparse = scipy.sparse.coo_matrix(([1, 2, 4], ([0, 0, 1], [2, 2, 0])), shape=(2, 3))
        (self.folder / "t.csv").write_text("10,20,30\n40,50,60\n")
        data = {
            "dense": dense,
            "sparse": sparse,
            "nothing": scipy.sparse.csr_matrix((2, 3)),
            "rows": [[0.5, 0, 0], [0, 0, True]],
            "matrices": [np.eye(4), 2 * sparse, [[1, 1, 1], [2, 2, 2]]],
            "table": self.folder / "t.csv",
            "b": (7, 8),
            "γ": np.float32(2),
        }
        result = nsdp.solve(
            f"""param {", ".join(data)}
            var X(2, 3); var y(2); var s
            minimize sumsq(X - dense - sparse - nothing - rows - matrices{{2}} - matrices{{3}} - table) ...
                + sumsq(y - b) + s^2
            floor: s >= γ""",
            data=data,
            time_limit=60,
        )
        self.assertEqual("OPTIMAL", result.status)
        assert_allclose(result.objective, 4, atol=1e-5)
        assert_allclose(result.variables["X"], [[11.5, 22, 42], [57, 56, 68]], atol=1e-5)
        assert_allclose(result.variables["y"], [7, 8], atol=1e-5)
        self.assertEqual([(2, 3), (2,), ()], [np.shape(value) for value in result.variables.values()])
        assert_allclose(result.constraints[0].multiplier, 4, atol=1e-4)
        self.assertFalse(pickle.loads(pickle.dumps(result)).constraints[0].in_conflict)

    def test_a_list_of_variables_is_a_list_of_arrays(self) -> None:
        result = nsdp.solve(
            """var P{i in 1:2}(i, i) >= i; var t{i in 1:2, j in 1:3} >= 10*i + j
            minimize sum(sum(P{i}) for i in 1:2) + sum(t{i, j} for i in 1:2, j in 1:3)"""
        )
        self.assertEqual([(1, 1), (2, 2)], [matrix.shape for matrix in result.variables["P"]])
        assert_allclose(result.variables["P"][1], np.full((2, 2), 2), atol=1e-5)
        assert_allclose(result.variables["t"][1][2], 23, atol=1e-5)
        assert_allclose(result.bound_multipliers["P"][0], [[-1]], atol=1e-5)

    def test_a_file_takes_options_and_a_warm_start(self) -> None:
        file = self.folder / "well.nsdp"
        file.write_text("param a = [0; 0]\nvar x start 0.5\nminimize (x^2 - 4)^2 + [1 2]*a")
        first = nsdp.solve(
            file, set={"a": np.array([1 / 3, 1])}, hessian="lbfgs", option={"lbfgs.memory": 3}, history=True, seed=None
        )
        assert_allclose(first.objective, 7 / 3, atol=1e-9)
        self.assertEqual("lbfgs", first.components["hessian"])
        self.assertEqual([0.5], first.history[0]["x"])
        again = nsdp.solve(str(file), warm_start=first, max_iterations=0)
        assert_allclose(np.abs(again.variables["x"]), 2, atol=1e-5)

    def test_a_diagnosis_has_the_amounts_and_passes_warnings_on(self) -> None:
        with self.assertWarnsRegex(nsdp.NsdpWarning, "UNUSED_DATA"):
            diagnosis = nsdp.diagnose("var x <= 1; demand: 2*x >= 3", data={"unused": 1})
        self.assertEqual("INFEASIBLE", diagnosis.status)
        amounts = {member["name"]: member["relaxBy"] for member in diagnosis.conflicts[0]["members"]}
        assert_allclose([amounts["demand"], amounts["x"]], [1, 0.5], atol=1e-5)

    def test_bad_input_raises_the_message_of_the_command(self) -> None:
        with self.assertRaisesRegex(nsdp.InvalidInputError, "^model.nsdp:2:.*the shapes do not match"):
            nsdp.solve("var x(2)\nminimize [1 2 3]*x")
        with self.assertRaisesRegex(nsdp.InvalidInputError, "--time-limt"):
            nsdp.solve("var x", time_limt=1)

    def test_data_that_are_no_real_matrix_are_refused_by_name(self) -> None:
        masked = np.ma.masked_invalid([1, math.nan])
        for value in (1j, scipy.sparse.eye(2) * 1j, [[1, 2], [3]], ["1"], None, {"a": 1}, masked, 10**400):
            with self.subTest(value), self.assertRaisesRegex(nsdp.InvalidInputError, "'A'"):
                nsdp.solve("param A; var x", data={"A": value})

    def test_a_missing_command_is_named(self) -> None:
        with mock.patch.dict(os.environ, NSDP=str(self.folder / "absent")):
            with self.assertRaisesRegex(nsdp.NsdpError, "NSDP.*absent"):
                nsdp.solve("var x")

    @unittest.skipUnless(sys.platform == "linux", "finds the solver in /proc")
    def test_ctrl_c_stops_the_solver(self) -> None:
        """The signal reaches Python alone. The solver would need hours for its starts."""
        script = (
            "import nsdp, signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
            "nsdp.solve('var x(200) >= -9 <= 9; minimize sum(sin(x.*x(end:-1:1)))', starts=100000, time_limit=60)"
        )
        home = Path(nsdp.__file__).parent.parent
        with subprocess.Popen([sys.executable, "-c", script], cwd=home, stderr=subprocess.PIPE, text=True) as caller:
            solver = None
            while solver is None and caller.poll() is None:
                time.sleep(0.05)
                solver = java_child(caller.pid)
            caller.send_signal(signal.SIGINT)
            self.assertIn("KeyboardInterrupt", caller.communicate(timeout=30)[1])
        assert solver is not None
        self.assertFalse(solver.exists())


def java_child(parent: int) -> Path | None:
    for process in Path("/proc").glob("[0-9]*"):
        try:
            _, name, _, its_parent = (process / "stat").read_text().split()[:4]
        except OSError:
            continue
        if name == "(java)" and its_parent == str(parent):
            return process
    return None
