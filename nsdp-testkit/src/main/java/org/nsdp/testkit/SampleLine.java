package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.SearchLine;
import org.nsdp.spi.Trial;

/** A line whose merit is a given function of α. It fails the test when a search breaks its rules. */
final class SampleLine implements SearchLine {
    private static final int MOST_TRIALS = 2000;

    private final DoubleUnaryOperator merit;
    private final double predictedReduction;
    private final Point origin;
    private final Set<Trial> offered = Collections.newSetFromMap(new IdentityHashMap<>());
    private @Nullable DoubleUnaryOperator correctedMerit;

    private record Point(double length, double objective, double violation) implements Trial {}

    SampleLine(DoubleUnaryOperator merit, double predictedReduction) {
        this.merit = merit;
        this.predictedReduction = predictedReduction;
        origin = new Point(0, merit.applyAsDouble(0), 0);
    }

    /** Offers corrections without end, each with this merit. */
    SampleLine withCorrections(DoubleUnaryOperator correctedMerit) {
        this.correctedMerit = correctedMerit;
        return this;
    }

    /** Runs a search, and checks that what it accepts is a trial of this line with a finite merit. */
    Optional<Trial> searchWith(LineSearch search) {
        Optional<Trial> accepted = search.search(this);
        accepted.ifPresent(trial -> {
            assertTrue(offered.contains(trial), "the accepted trial did not come from at() or corrected()");
            assertTrue(Double.isFinite(merit(trial)), "the accepted trial has no finite merit");
        });
        return accepted;
    }

    @Override
    public Trial origin() {
        return origin;
    }

    @Override
    public Trial at(double length) {
        assertTrue(length > 0 && length <= 1, "the length " + length + " is outside (0, 1]");
        return offer(length, merit);
    }

    @Override
    public Optional<Trial> corrected(Trial trial) {
        assertTrue(offered.contains(trial), "only a trial of this line can be corrected");
        return Optional.ofNullable(correctedMerit).map(corrected -> offer(trial.length(), corrected));
    }

    private Trial offer(double length, DoubleUnaryOperator function) {
        assertTrue(offered.size() < MOST_TRIALS, "the search does not give up");
        double value = function.applyAsDouble(length);
        Trial trial = new Point(length, value, Double.isNaN(value) ? Double.NaN : 0);
        offered.add(trial);
        return trial;
    }

    @Override
    public double merit(Trial trial) {
        return Double.isNaN(trial.objective()) ? Double.POSITIVE_INFINITY : trial.objective();
    }

    @Override
    public double predictedReduction() {
        return predictedReduction;
    }

    @Override
    public double objectiveSlope() {
        return -predictedReduction;
    }

    @Override
    public double violationSlope() {
        return 0;
    }
}
