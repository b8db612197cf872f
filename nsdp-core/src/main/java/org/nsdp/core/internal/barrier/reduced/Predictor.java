package org.nsdp.core.internal.barrier.reduced;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.linalg.internal.Vectors;

/**
 * Extrapolates the central path by polynomials in log μ through its latest points (Fiacco and McCormick, 1968). Where
 * the infimum is not attained, the path runs along a valley so narrow and curved that a Newton step gains only about μ.
 */
final class Predictor {
    /** More points would magnify their errors by more than the higher degree gains. */
    private static final int MOST_POINTS = 7;

    /** Strides are in log μ. The first has no extrapolation to help it. */
    private static final double FIRST_STRIDE = 0.1;

    private static final double LONGEST_STRIDE = 1.5;

    /** Below this stride, plain steps are faster. */
    private static final double SHORTEST_STRIDE = 0.02;

    /** The stride grows after a centring of at most so many steps, and shrinks after one of more than so many. */
    private static final int EASY = 5;

    private static final int HARD = 8;
    private static final double GROW = 1.5;
    private static final double SHRINK = 0.7;

    private final ConicForm problem;
    /** The latest first. */
    private final List<Centre> centres = new ArrayList<>();

    private double stride = FIRST_STRIDE;

    @SuppressWarnings("ArrayRecordComponent")
    private record Centre(double logMu, double[] x, double[] y) {}

    private double position;

    Predictor(ConicForm problem) {
        this.problem = problem;
    }

    boolean isWorthwhile() {
        return stride >= SHORTEST_STRIDE;
    }

    /** Moves from a centre, which took so many steps, to an estimate of the next. Returns the function to centre there. */
    BarrierFunction advance(BarrierSteps steps, BarrierFunction barrier, int stepsTaken) {
        if (!centres.isEmpty()) {
            stride = Math.min(LONGEST_STRIDE, stride * (stepsTaken <= EASY ? GROW : stepsTaken > HARD ? SHRINK : 1));
        }
        centres.add(0, new Centre(position, steps.sample().x(), steps.multipliers()));
        if (centres.size() > MOST_POINTS) {
            centres.remove(centres.size() - 1);
        }
        while (centres.size() > 1 && !extrapolate(steps, barrier.further(stride)) && isWorthwhile()) {
            stride *= SHRINK;
        }
        position += stride;
        return barrier.further(stride);
    }

    /** Takes the degree that gives the least φ, and returns whether any improves on staying. */
    private boolean extrapolate(BarrierSteps steps, BarrierFunction next) {
        Sample from = steps.sample();
        boolean moved = false;
        for (int points = 2; points <= centres.size(); points++) {
            double[] x = new double[from.x().length];
            double[] y = new double[from.slack().length];
            for (int i = 0; i < points; i++) {
                double weight = lagrangeWeight(i, points, position + stride);
                // Differences keep a variable that has not moved exactly where it is.
                Vectors.add(weight, Vectors.plus(centres.get(i).x, -1, from.x()), x);
                Vectors.add(weight, centres.get(i).y, y);
            }
            Sample guess = from.near(problem, Vectors.plus(from.x(), 1, x)).orElse(null);
            if (guess != null && next.merit(guess, y) < next.merit(steps.sample(), y) && guess.isSmooth()) {
                steps.moveTo(guess, y, next);
                moved = true;
            }
        }
        return moved;
    }

    private double lagrangeWeight(int i, int points, double logMu) {
        double weight = 1;
        for (int j = 0; j < points; j++) {
            if (j != i) {
                weight *= (logMu - centres.get(j).logMu) / (centres.get(i).logMu - centres.get(j).logMu);
            }
        }
        return weight;
    }
}
