package org.nsdp.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ToStringTest {
    private final Problem problem = Problem.builder(2)
            .maximize(x -> x[0])
            .atMostZero("limit", x -> x[0] - x[1])
            .build();

    @Test
    void aProblemGivesItsSizes() {
        assertEquals("Problem[maximize, 2 variables, 0 equalities, 1 inequality, 0 matrix blocks]", problem.toString());
    }

    @Test
    void optionsGiveWhatWasChosen() {
        assertEquals(
                "Options[preset=DEFAULT, hessian=lbfgs, lbfgs.memory=3, violation=MAX, tolerance=1.0E-6,"
                        + " maxIterations=1000, starts=1, seed=0, threads=4]",
                Options.builder()
                        .hessian("lbfgs")
                        .parameter("lbfgs.memory", 3)
                        .threads(4)
                        .build()
                        .toString());
    }

    @Test
    void aResultGivesItsVerdict() {
        Result result = Result.builder(problem, Status.LEAST_VIOLATION, new double[2])
                .infeasibility(Infeasibility.LOCAL)
                .objective(1.5)
                .violation(0.25)
                .build();

        assertEquals(
                "Result[LEAST_VIOLATION, infeasibility=LOCAL, objective=1.5, violation=0.25, iterations=0]",
                result.toString());
    }
}
