package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;

/** Judges a subsolver's answer by the optimality conditions, which need no reference solver. */
record QsdpChecks(Qsdp problem, QsdpSolution solution, double accuracy) {
    static double objective(Qsdp problem, double[] x) {
        return Matrices.dot(x, Matrices.plus(problem.linear(), 0.5, Matrices.times(problem.quadratic(), x)));
    }

    void wellFormed() {
        assertEquals(problem.size(), solution.x().length, "the length of x");
        assertEquals(problem.cones().rows(), solution.multipliers().length, "the length of y");
        assertEquals(problem.size(), solution.boundMultipliers().length, "the length of z");
        double largest = Matrices.norm(solution.x(), solution.multipliers(), solution.boundMultipliers());
        assertTrue(Double.isFinite(largest), "the solution holds NaN or infinity");
    }

    void optimal() {
        feasible();
        signed();
        double[] x = solution.x();
        double[] curvature = Matrices.times(problem.quadratic(), x);
        double[] gradient = Matrices.plus(curvature, 1, problem.linear());
        double terms = 1 + Matrices.norm(curvature, problem.linear(), forces(), solution.boundMultipliers());
        small(Matrices.norm(Matrices.plus(gradient, 1, forces())) / terms, "Qx + q + A'y + z");
        double gap = support()
                - Matrices.dot(solution.boundMultipliers(), x)
                - Matrices.dot(solution.multipliers(), values());
        small(Math.abs(gap) / (1 + Math.abs(objective(problem, x))), "the complementarity gap");
    }

    void feasible() {
        double[] x = solution.x();
        double terms = 1 + Matrices.norm(problem.constants(), Matrices.times(problem.coefficients(), x));
        small(excess(values()) / terms, "the violation of the constraints");
        for (int i = 0; i < x.length; i++) {
            double excess = Math.max(problem.lower()[i] - x[i], x[i] - problem.upper()[i]);
            small(excess / (1 + Math.abs(x[i])), "the violation of the bounds of x[" + i + "]");
        }
    }

    void provesInfeasible() {
        assertEquals(QsdpStatus.INFEASIBLE, solution.status());
        signed();
        double margin = Matrices.dot(problem.constants(), solution.multipliers()) - support();
        assertTrue(margin > 0, "in a certificate b'y must exceed the most that z'x can be");
        small(Matrices.norm(forces()) / margin, "A'y + z of the certificate");
    }

    void provesUnbounded() {
        assertEquals(QsdpStatus.UNBOUNDED, solution.status());
        double[] ray = solution.x();
        double descent = -Matrices.dot(problem.linear(), ray);
        assertTrue(descent > 0, "the objective must fall along the ray");
        small(Matrices.norm(Matrices.times(problem.quadratic(), ray)) / descent, "Qx of the ray");
        small(excess(Matrices.times(problem.coefficients(), ray)) / descent, "the ray's rate of violation");
        for (int i = 0; i < ray.length; i++) {
            if (Double.isFinite(ray[i] > 0 ? problem.upper()[i] : problem.lower()[i])) {
                small(Math.abs(ray[i]) / descent, "the ray's rate towards a bound of x[" + i + "]");
            }
        }
    }

    private void signed() {
        Cones cones = problem.cones();
        double[] y = solution.multipliers();
        double[] z = solution.boundMultipliers();
        double size = 1 + Matrices.norm(y, z);
        double[] negated = Matrices.plus(new double[y.length], -1, y);
        Arrays.fill(negated, 0, cones.equalities(), 0);
        small(excess(negated) / size, "the negative part of the multipliers");
        for (int i = 0; i < z.length; i++) {
            if (Double.isInfinite(boundOf(i))) {
                small(Math.abs(z[i]) / size, "z[" + i + "], whose sign stands for a bound that is absent,");
            }
        }
    }

    private double boundOf(int i) {
        return solution.boundMultipliers()[i] > 0 ? problem.upper()[i] : problem.lower()[i];
    }

    /** Returns the most that z'x can be within the bounds. */
    private double support() {
        return IntStream.range(0, problem.size())
                .filter(i -> Double.isFinite(boundOf(i)))
                .mapToDouble(i -> solution.boundMultipliers()[i] * boundOf(i))
                .sum();
    }

    private double[] values() {
        return Matrices.plus(problem.constants(), 1, Matrices.times(problem.coefficients(), solution.x()));
    }

    private double[] forces() {
        double[] rows = Matrices.transposeTimes(problem.coefficients(), solution.multipliers());
        return Matrices.plus(rows, 1, solution.boundMultipliers());
    }

    private double excess(double[] values) {
        Cones cones = problem.cones();
        double excess = 0;
        for (int row = 0; row < cones.scalarRows(); row++) {
            excess = Math.max(excess, row < cones.equalities() ? Math.abs(values[row]) : values[row]);
        }
        for (int block = 0; block < cones.blocks(); block++) {
            excess = Math.max(excess, -Matrices.leastEigenvalue(-1, cones.unpack(values, block)));
        }
        return excess;
    }

    private void small(double value, String what) {
        assertTrue(value <= accuracy, () -> what + " is " + value + " relative to its terms, above " + accuracy);
    }
}
