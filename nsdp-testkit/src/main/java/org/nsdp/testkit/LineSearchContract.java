package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.LineSearchProvider;
import org.nsdp.spi.Trial;

/** What every {@link LineSearch} must do. It may let the merit rise for a while, but not on the first line of a run. */
public abstract class LineSearchContract extends ComponentContract<LineSearch> {
    /** Creates the contract. */
    protected LineSearchContract() {
        super(LineSearchProvider.class);
    }

    /** Fast convergence needs the whole of a Newton step. */
    @Test
    public void takesAGoodStepWhole() {
        assertEquals(1, accepted(create(), parabola(1, -1)).length(), 1e-6);
    }

    /** A step that is a hundred times too long is cut until the merit falls. */
    @Test
    public void shortensAStepThatOvershoots() {
        assertTrue(accepted(create(), parabola(1, -100)).objective() < 1, "the merit must fall");
    }

    /** Where the functions fail, a shorter step is tried. */
    @Test
    public void retreatsFromFailedEvaluations() {
        SampleLine line = new SampleLine(length -> length > 0.01 ? Double.NaN : 1 - length, 1);
        assertTrue(accepted(create(), line).length() <= 0.01);
    }

    /** Where they fail everywhere, the search ends with nothing. */
    @Test
    public void givesUpWhereNothingCanBeEvaluated() {
        SampleLine line = new SampleLine(length -> length > 0 ? Double.NaN : 1, 1);
        assertTrue(line.searchWith(create()).isEmpty());
    }

    /** A wrong prediction does not lead uphill by more than rounding. */
    @Test
    public void refusesToClimb() {
        for (double predicted : new double[] {1, 0}) {
            Optional<Trial> trial = new SampleLine(length -> 1 + length, predicted).searchWith(create());
            assertTrue(trial.isEmpty() || trial.get().objective() <= 1 + 1e-9, "the merit rose");
        }
    }

    /** Corrections that are no better, or that fail, are not accepted or pursued for ever. */
    @Test
    public void survivesUselessCorrections() {
        for (double merit : new double[] {50, Double.NaN}) {
            SampleLine line = parabola(1, -10).withCorrections(length -> merit);
            assertTrue(accepted(create(), line).objective() < 1, "the merit must fall");
        }
    }

    /** Steps from x to −x leave x² as it is, and a search that takes them never converges. */
    @Test
    public void convergesOverARun() {
        LineSearch search = create();
        double x = 1;
        for (int k = 0; k < 500 && Math.abs(x) > 1e-4; k++) {
            double step = -2 * x;
            x += step * accepted(search, parabola(x, step)).length();
        }
        assertEquals(0, x, 1e-4, "the minimiser of x² after 500 steps");
    }

    /** Returns the line from x along a step on the merit x². */
    private static SampleLine parabola(double x, double step) {
        return new SampleLine(length -> (x + length * step) * (x + length * step), -2 * x * step);
    }

    private static Trial accepted(LineSearch search, SampleLine line) {
        Optional<Trial> trial = line.searchWith(search);
        assertTrue(trial.isPresent(), "the search gave up on a line along which the merit falls");
        return trial.get();
    }
}
