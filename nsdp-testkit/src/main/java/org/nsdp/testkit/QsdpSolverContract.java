package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.api.Cones.OFF_DIAGONAL;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.nsdp.api.Cones;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.spi.QsdpStatus;

/**
 * What every {@link QsdpSolver} must do. It is judged at its {@link #accuracy()}, by the optimality conditions and by
 * optima that are known in closed form.
 */
@Timeout(60)
public abstract class QsdpSolverContract extends ComponentContract<QsdpSolver> {
    private static final double FULL_ACCURACY = 1e-6;
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Cones MIXED = Cones.of(2, 4, 3, 1, 4);

    /** Creates the contract. */
    protected QsdpSolverContract() {
        super(QsdpSolverProvider.class);
    }

    /**
     * Returns the relative error that the residuals may have: 1e-6, unless overridden. The solver is asked for a hundredth
     * of it. One that declares a larger error, as a wrapper of a linear SDP solver must, may also answer
     * {@code INACCURATE} where it has met this accuracy.
     */
    protected double accuracy() {
        return FULL_ACCURACY;
    }

    private QsdpControl control() {
        return QsdpControl.of(accuracy() / 100);
    }

    /** With no constraints the answer is −Q⁻¹q. */
    @Test
    public void solvesWithoutConstraints() {
        Qsdp problem = Qsdp.builder(-4, -5)
                .quadratic(Matrices.sparse(row(2, 1), row(1, 2)))
                .build();
        assertArrayEquals(row(1, 2), optimum(problem).x(), 10 * accuracy());
    }

    /** The multipliers of an equality, an inequality, a lower and an upper bound have the documented signs. */
    @Test
    public void signsScalarMultipliers() {
        // The point nearest to (3, 3, −3, 3) with x₀ = 5, x₁ ≤ 1, x₂ ≥ 0 and x₃ ≤ 2.
        Qsdp problem = Qsdp.builder(-3, -3, 3, -3)
                .quadratic(Curvature.scaledIdentity(4, 1).matrix())
                .constraints(Cones.of(1, 1), Matrices.sparse(row(1, 0, 0, 0), row(0, 1, 0, 0)), row(-5, -1))
                .bounds(row(-NONE, -NONE, 0, -NONE), row(NONE, NONE, NONE, 2))
                .build();
        QsdpSolution solution = optimum(problem);
        assertArrayEquals(row(5, 1, 0, 2), solution.x(), 10 * accuracy(), "x");
        assertArrayEquals(row(-2, 2), solution.multipliers(), 10 * accuracy(), "y");
        assertArrayEquals(row(0, 0, -3, 1), solution.boundMultipliers(), 10 * accuracy(), "z");
    }

    /** The least t with M ⪯ tI is M's largest eigenvalue, and the multiplier is uu' for its eigenvector, packed. */
    @Test
    public void signsAndPacksBlockMultipliers() {
        Qsdp problem = Qsdp.builder(1)
                .constraints(Cones.of(0, 0, 2), Matrices.sparse(row(-1), row(0), row(-1)), row(2, OFF_DIAGONAL, 2))
                .build();
        QsdpSolution solution = optimum(problem);
        assertEquals(3, solution.x()[0], 10 * accuracy());
        assertArrayEquals(row(0.5, 0.5 * OFF_DIAGONAL, 0.5), solution.multipliers(), Math.sqrt(accuracy()));
    }

    /** Equal bounds fix a variable. */
    @Test
    public void takesFixedVariables() {
        Qsdp problem = Qsdp.builder(1, 1)
                .constraints(Cones.of(0, 1), Matrices.sparse(row(2, -1)), row(0))
                .bounds(row(2, -NONE), row(2, NONE))
                .build();
        assertArrayEquals(row(2, 4), optimum(problem).x(), 10 * accuracy());
    }

    /** Random problems with a definite, a singular and a zero Q. */
    @Test
    public void findsPlantedSolutions() {
        for (int seed = 0; seed < 12; seed++) {
            findPlanted(create(), PlantedQsdp.of(12, 6 * (seed % 3), MIXED, false, seed));
        }
    }

    /** Random problems without strict complementarity. */
    @Test
    public void findsDegeneratePlantedSolutions() {
        for (int seed = 0; seed < 6; seed++) {
            findPlanted(create(), PlantedQsdp.of(12, 6 * (seed % 3), MIXED, true, seed));
        }
    }

    /** What an instance keeps from one problem does not spoil the next, of the same or of another shape. */
    @Test
    public void solvesASequence() {
        QsdpSolver solver = create();
        for (int seed = 0; seed < 8; seed++) {
            Cones cones = seed % 4 < 2 ? MIXED : Cones.of(1, 0, 5);
            findPlanted(solver, PlantedQsdp.of(seed < 4 ? 12 : 9, 9, cones, false, seed));
            solve(solver, contradiction(), control()).provesInfeasible();
            findPlanted(solver, PlantedQsdp.of(12, 12, MIXED, false, seed));
            findPlanted(solver, PlantedQsdp.of(12, 12, MIXED, false, seed + 1));
        }
    }

    /** A guess may be ignored. Good or bad, it changes no answer. */
    @Test
    public void takesAnyGuess() {
        for (int seed = 0; seed < 6; seed++) {
            PlantedQsdp planted = PlantedQsdp.of(12, 6 * (seed % 3), MIXED, seed >= 3, seed);
            QsdpSolution good = optimum(planted.problem());
            QsdpSolution bad =
                    optimum(PlantedQsdp.of(12, 12, MIXED, false, seed + 100).problem());
            optimum(withGuess(planted.problem(), good.x(), good.multipliers()));
            optimum(withGuess(planted.problem(), good.x(), bad.multipliers()));
            optimum(withGuess(planted.problem(), bad.x(), good.multipliers()));
        }
        solve(create(), withGuess(contradiction(), row(0), row(0, 0, 0)), control())
                .provesInfeasible();
    }

    private static Qsdp withGuess(Qsdp problem, double[] x, double[] multipliers) {
        return Qsdp.builder(problem.linear())
                .quadratic(problem.quadratic())
                .constraints(problem.cones(), problem.coefficients(), problem.constants())
                .bounds(problem.lower(), problem.upper())
                .guess(x, multipliers)
                .build();
    }

    /** Equalities may repeat, or be empty. */
    @Test
    public void takesDependentEqualities() {
        Qsdp problem = Qsdp.builder(0, 0)
                .quadratic(Curvature.scaledIdentity(2, 1).matrix())
                .constraints(
                        Cones.of(4, 0),
                        Matrices.sparse(row(1, 1), row(1, 1), row(-3, -3), row(0, 0)),
                        row(-2, -2, 6, 0))
                .build();
        assertArrayEquals(row(1, 1), optimum(problem).x(), 10 * accuracy());
    }

    /** Two inequalities leave one point: x ≤ 1 and x ≥ 1. */
    @Test
    public void takesRowsWithoutInterior() {
        Qsdp problem = Qsdp.builder(1)
                .constraints(Cones.of(0, 2), Matrices.sparse(row(1), row(-1)), row(-1, 1))
                .build();
        assertEquals(1, nearlyFeasible(problem)[0], 10 * accuracy());
    }

    /** [0 x; x −1] ⪯ 0 leaves only x = 0, and no multiplier exists. A violation ε allows |x| = √ε. */
    @Test
    public void takesABlockWithoutInterior() {
        Qsdp problem = Qsdp.builder(1)
                .quadratic(Curvature.scaledIdentity(1, 1).matrix())
                .constraints(Cones.of(0, 0, 2), Matrices.sparse(row(0), row(OFF_DIAGONAL), row(0)), row(0, 0, -1))
                .build();
        assertEquals(0, nearlyFeasible(problem)[0], 2 * Math.sqrt(accuracy()));
    }

    /** Rows whose scales differ by 1e8 give the same point. */
    @Test
    public void takesBadScaling() {
        Qsdp problem = Qsdp.builder(-3, -3)
                .quadratic(Curvature.scaledIdentity(2, 1).matrix())
                .constraints(Cones.of(0, 2), Matrices.sparse(row(1e5, 0), row(0, 1e-3)), row(-1e5, -2e-3))
                .build();
        assertArrayEquals(row(1, 2), optimum(problem).x(), 100 * accuracy());
    }

    /** A block against a bound, and equalities against each other, each get a certificate. */
    @Test
    public void provesInfeasibility() {
        solve(create(), contradiction(), control()).provesInfeasible();
        Qsdp equalities = Qsdp.builder(0, 0)
                .quadratic(Curvature.scaledIdentity(2, 1).matrix())
                .constraints(Cones.of(2, 0), Matrices.sparse(row(1, 1), row(1, 1)), row(-1, -2))
                .build();
        solve(create(), equalities, control()).provesInfeasible();
    }

    /** Minimising ½x₀² − x₁ with [x₁ x₀; x₀ x₁] ⪰ 0 gets a ray. */
    @Test
    public void provesUnboundedness() {
        Qsdp problem = Qsdp.builder(0, -1)
                .quadratic(Curvature.diagonal(1, 0).matrix())
                .constraints(
                        Cones.of(0, 0, 2), Matrices.sparse(row(0, -1), row(-OFF_DIAGONAL, 0), row(0, -1)), row(0, 0, 0))
                .build();
        solve(create(), problem, control()).provesUnbounded();
    }

    /** A tolerance that rounding forbids ends the work with a good point. */
    @Test
    public void endsWhenTheToleranceIsOutOfReach() {
        PlantedQsdp planted = PlantedQsdp.of(12, 12, MIXED, false, 1);
        QsdpSolution solution =
                solve(create(), planted.problem(), QsdpControl.of(1e-30)).solution();
        assertEquals(QsdpStatus.INACCURATE, solution.status());
        assertArrayEquals(planted.x(), solution.x(), 100 * accuracy());
    }

    /** The stop signal is polled. */
    @Test
    public void stopsWhenTold() {
        Qsdp problem = PlantedQsdp.of(12, 12, MIXED, false, 1).problem();
        assertEquals(
                QsdpStatus.STOPPED,
                solve(create(), problem, control().withStop(() -> true))
                        .solution()
                        .status());
    }

    /** The problem's arrays stay as they are, and the solution's belong to the caller. */
    @Test
    public void sharesNoArrays() {
        QsdpSolver solver = create();
        Qsdp problem = PlantedQsdp.of(12, 12, MIXED, false, 1).problem();
        String given = contents(problem);
        QsdpSolution first = solver.solve(problem, control());
        assertTrue(given.equals(contents(problem)), "the solver changed the problem");
        double[][] returned = {first.x(), first.multipliers(), first.boundMultipliers()};
        Arrays.stream(returned).forEach(array -> Arrays.fill(array, Double.NaN));
        findPlanted(solver, PlantedQsdp.of(12, 12, MIXED, false, 2));
        assertTrue(
                Arrays.stream(returned).flatMapToDouble(Arrays::stream).allMatch(Double::isNaN),
                "the solver wrote to an earlier solution");
    }

    private static String contents(Qsdp problem) {
        return Arrays.deepToString(new double[][] {
            problem.linear(),
            problem.constants(),
            problem.lower(),
            problem.upper(),
            problem.quadratic().nz_values,
            problem.coefficients().nz_values
        });
    }

    /** Returns [x 1; 1 x] ⪯ 0, which needs x ≤ −1, with x ≥ 0. */
    private static Qsdp contradiction() {
        return Qsdp.builder(1)
                .constraints(Cones.of(0, 0, 2), Matrices.sparse(row(1), row(0), row(1)), row(0, OFF_DIAGONAL, 0))
                .bounds(row(0), row(NONE))
                .build();
    }

    private void findPlanted(QsdpSolver solver, PlantedQsdp planted) {
        QsdpChecks checks = solve(solver, planted.problem(), control());
        requireOptimal(checks);
        double optimum = QsdpChecks.objective(planted.problem(), planted.x());
        double found = QsdpChecks.objective(planted.problem(), checks.solution().x());
        assertEquals(optimum, found, 10 * accuracy() * (1 + Math.abs(optimum)), "the objective");
    }

    private QsdpSolution optimum(Qsdp problem) {
        QsdpChecks checks = solve(create(), problem, control());
        requireOptimal(checks);
        return checks.solution();
    }

    private void requireOptimal(QsdpChecks checks) {
        QsdpStatus status = checks.solution().status();
        if (status != QsdpStatus.INACCURATE || accuracy() <= FULL_ACCURACY) {
            assertEquals(QsdpStatus.SOLVED, status);
        }
        checks.optimal();
    }

    private double[] nearlyFeasible(Qsdp problem) {
        QsdpChecks checks = solve(create(), problem, control());
        QsdpStatus status = checks.solution().status();
        assertTrue(status == QsdpStatus.SOLVED || status == QsdpStatus.INACCURATE, "a solvable problem is " + status);
        checks.feasible();
        return checks.solution().x();
    }

    private QsdpChecks solve(QsdpSolver solver, Qsdp problem, QsdpControl control) {
        QsdpChecks checks = new QsdpChecks(problem, solver.solve(problem, control), accuracy());
        checks.wellFormed();
        return checks;
    }

    private static double[] row(double... entries) {
        return entries;
    }
}
