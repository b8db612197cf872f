package org.nsdp.core.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.SearchLine;
import org.nsdp.spi.Settings;
import org.nsdp.spi.Trial;

class FilterSearchTest {
    private final LineSearch filter = new FilterProvider().create(Settings.defaults());

    private record Pair(double length, double objective, double violation) implements Trial {}

    /** A line with the merit f + v, whose slopes come from the interface's defaults. */
    private record Line(DoubleUnaryOperator f, DoubleUnaryOperator v) implements SearchLine {
        @Override
        public Trial origin() {
            return at(0);
        }

        @Override
        public Trial at(double length) {
            return new Pair(length, f.applyAsDouble(length), v.applyAsDouble(length));
        }

        @Override
        public Optional<Trial> corrected(Trial trial) {
            return Optional.empty();
        }

        @Override
        public double merit(Trial trial) {
            return trial.objective() + trial.violation();
        }

        @Override
        public double predictedReduction() {
            return -objectiveSlope() - violationSlope();
        }
    }

    private double length(DoubleUnaryOperator f, DoubleUnaryOperator v) {
        return filter.search(new Line(f, v)).orElseThrow().length();
    }

    @Test
    void takesAStepThatLowersTheObjectiveAndRaisesTheMerit() {
        assertEquals(1, length(a -> -a, a -> 3 * a * a));
    }

    @Test
    void takesAStepThatLowersTheViolationAndRaisesTheMerit() {
        assertEquals(1, length(a -> 5 * a * a, a -> 1 - a));
    }

    @Test
    void neverReturnsToAPairThatItLeft() {
        assertEquals(1, length(a -> 5 * a * a, a -> 1 - a));
        // From (f, v) = (5, 0), the whole step ends at (4, 2), which (0, 1) beats. At 0.6, v is 0.72.
        assertEquals(0.6, length(a -> 5 - a, a -> 2 * a * a));
    }

    @Test
    void theMeritDecidesWhereTheFilterBlocksEveryTrial() {
        assertEquals(1, length(a -> 0, a -> 1 - a));
        // The merit 12 − α + 2α² is below its start only for α < ½.
        assertEquals(0.36, length(a -> 10 - a, a -> 2 + 2 * a * a), 1e-12);
    }
}
