package org.nsdp.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ConvexityPromiseTest {
    private static final ScalarFunction BOWL =
            ScalarFunction.of(x -> x[0] * x[0]).convex();
    private static final ScalarFunction CAP =
            ScalarFunction.of(x -> -x[0] * x[0]).concave();

    @Test
    void aPromiseCountsOnlyOnTheSideThatMakesAConvexSet() {
        Problem problem = Problem.builder(1)
                .atMostZero("inside", BOWL)
                .atLeastZero("outside", BOWL)
                .atLeastZero("under", CAP)
                .atMostZero("over", CAP)
                .equalToZero("rim", BOWL)
                .equalToZero("plane", ScalarFunction.of(x -> x[0]).affine())
                .positiveSemidefinite(
                        "block",
                        MatrixFunction.of(1, x -> new double[][] {{-x[0] * x[0]}})
                                .concave())
                .build();
        assertEquals(
                List.of("inside", "under", "plane", "block"),
                problem.constraints().stream()
                        .filter(Constraint::isConvex)
                        .map(Constraint::name)
                        .toList());
        assertFalse(problem.isConvex());
    }

    @Test
    void theObjectiveIsConvexIfItsMinimisedFormIs() {
        assertTrue(Problem.builder(1).minimize(BOWL).build().isConvex());
        assertTrue(Problem.builder(1).maximize(CAP).build().isConvex());
        assertTrue(Problem.builder(1).build().isConvex());
        assertFalse(Problem.builder(1).maximize(BOWL).build().isConvex());
    }

    @Test
    void aCurvedEqualityCannotBePromised() {
        assertThrows(
                InvalidInputException.class,
                () -> Constraint.equality("rim", 1, 1).asConvex());
    }
}
