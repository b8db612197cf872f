package org.nsdp.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FiniteDifferencesTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static double slope(DoubleUnaryOperator function, double at, double lower, double upper) {
        Problem problem = Problem.builder(1)
                .minimize(x -> {
                    assertTrue(lower <= x[0] && x[0] <= upper, "outside the bounds");
                    return function.applyAsDouble(x[0]);
                })
                .bounds(0, lower, upper)
                .build();
        return problem.newEvaluator().gradient(new double[] {at})[0];
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-6, 1e-3, 1, 1e3, 1e9})
    void suitsVariablesOfAnyScale(double x) {
        assertEquals(1, x * slope(Math::log, x, -NONE, NONE), 1e-7);
        assertEquals(1, x * slope(Math::log, x, 0, NONE), 1e-7);
        assertEquals(-1, x * x * slope(t -> 1 / t, x, -NONE, NONE), 1e-7);
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "0, 1", "0.999999999, 2", "0.9999, 1.0001", "1, 1.00001"})
    void staysWithinTheBounds(double lower, double upper) {
        assertEquals(Math.E, slope(Math::exp, 1, lower, upper), 1e-8);
    }

    @Test
    void leavesAFixedVariableAlone() {
        assertEquals(0, slope(Math::exp, 1, 1, 1));
    }

    @Test
    void turnsBackAtTheEdgeOfTheDomain() {
        assertEquals(Math.E, slope(t -> t > 1 ? Double.NaN : Math.exp(t), 1, -NONE, NONE), 1e-8);
    }

    @Test
    void isNotMisledByRounding() {
        Random random = new Random(1);
        for (int k = 0; k < 1000; k++) {
            double x = random.nextGaussian();
            assertEquals(Math.cos(x), slope(t -> 1000 + Math.sin(t), x, -NONE, NONE), 1e-7);
            assertEquals(Math.cos(x), slope(t -> (1e6 + Math.sin(t)) - 1e6, x, -NONE, NONE), 1e-3);
        }
    }
}
