package org.nsdp.core.internal.feasibility;

import java.util.Optional;
import java.util.SplittableRandom;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Split;
import org.nsdp.core.internal.restated.Anatomy;
import org.nsdp.core.internal.state.HardConstraints;
import org.nsdp.core.internal.state.MethodParameters;
import org.nsdp.core.internal.state.Run;

/** The {@link Attempt attempts} of one run from random starts, and their allowance. */
public final class FeasibleSearch {
    /** The distances of random starts, in scales. Each serves an opposite pair of draws. */
    private static final double[] RADII = {1, 10, 100, 3, 30, 300};

    /** From this distance on, the affine variables are so many times their start, so that constants count for little. */
    private static final double FAR = 10;

    private static final double INFLATION = 100;

    /** An attempt costs about as much as a solve, so a problem gets this number divided by its variables, but at least a few. */
    private static final int AFFORDABLE = 600;

    private static final int FEWEST = 4;

    private final Point start;
    private final int allowance;
    private int spent;
    private int draws;
    private long seed;

    public FeasibleSearch(Run run, Point start) {
        this.start = start;
        int affordable = run.isOwnStart() ? Math.max(FEWEST, AFFORDABLE / start.x().length) : FEWEST;
        int allowed = run.job().get(MethodParameters.ESCAPES);
        allowance = run.job().isSet(MethodParameters.ESCAPES) ? allowed : Math.min(allowed, affordable);
    }

    /** Takes one attempt from the allowance, and returns false if none was left. */
    public boolean spend(Run run) {
        return spend(run, 1);
    }

    /** The same, within a share of the allowance. */
    public boolean spend(Run run, double share) {
        boolean affordable = !run.isOver() && spent < share * allowance;
        spent += affordable ? 1 : 0;
        return affordable;
    }

    /** Returns the end of an attempt from the next random start, if the functions are defined there. */
    public Optional<Point> fromDraw(Run run, NamedMethod method) {
        // Opposite pairs cover both sides of the start sooner than chance does.
        double radius = RADII[(draws / 2) % RADII.length];
        boolean opposite = draws++ % 2 == 1;
        seed = opposite ? seed : run.random().nextLong();
        Point origin = run.adopt(start);
        double[] x =
                RandomPoints.near(run.functions(), origin, opposite ? -radius : radius, new SplittableRandom(seed));
        Split.ofBilinear(origin).ifPresent(split -> {
            Point centre = Attempt.insideAffine(run, origin, new Anatomy(origin).implied());
            for (int i : split.affine()) {
                x[i] = (radius >= FAR ? INFLATION : 1) * centre.x()[i];
            }
        });
        return HardConstraints.admit(run, run.functions().clipped(x)).map(new Attempt(run, method, false)::from);
    }
}
