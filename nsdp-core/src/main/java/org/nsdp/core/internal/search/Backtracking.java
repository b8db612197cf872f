package org.nsdp.core.internal.search;

import java.util.Optional;
import java.util.function.Predicate;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.SearchLine;
import org.nsdp.spi.Settings;
import org.nsdp.spi.Trial;

/** Tries α = 1, γ, γ², … until a trial, or a second-order correction of it, is acceptable. */
final class Backtracking {
    static final Parameter<Double> ETA =
            Parameter.real("eta", 1e-4, 0, 1, "The share of the predicted reduction that a step must achieve.");
    static final Parameter<Double> GAMMA =
            Parameter.real("gamma", 0.6, 0, 1, "The factor that shortens a rejected step.");
    static final Parameter<Integer> CORRECTIONS =
            Parameter.integer("corrections", 4, 0, 100, "The most second-order corrections of one trial.");

    /** Below this length, x + αd is x up to rounding. */
    private static final double SHORTEST = 1e-14;

    /** A correction costs a subproblem, so another follows only if the last left less than this share of v. */
    private static final double CONTRACTION = 0.5;

    private final double eta;
    private final double gamma;
    private final int corrections;

    Backtracking(Settings settings, int corrections) {
        eta = settings.get(ETA);
        gamma = settings.get(GAMMA);
        this.corrections = corrections;
    }

    /** Returns the first trial that meets Armijo's condition. */
    Optional<Trial> search(SearchLine line, double reference) {
        return search(line, trial -> lowersMerit(line, trial, reference));
    }

    /** Returns whether the merit lies below a reference by η·α times the predicted reduction. */
    boolean lowersMerit(SearchLine line, Trial trial, double reference) {
        return line.merit(trial) <= reference - eta * trial.length() * line.predictedReduction();
    }

    Optional<Trial> search(SearchLine line, Predicate<Trial> acceptable) {
        for (double length = 1; length >= SHORTEST; length *= gamma) {
            Optional<Trial> accepted = withCorrections(line, line.at(length), acceptable);
            if (accepted.isPresent()) {
                return accepted;
            }
        }
        return Optional.empty();
    }

    /** Corrects a rejected trial for as long as that brings the violation down fast. */
    private Optional<Trial> withCorrections(SearchLine line, Trial first, Predicate<Trial> acceptable) {
        Trial trial = first;
        boolean contracts = true;
        for (int count = 0; !acceptable.test(trial); count++) {
            Optional<Trial> corrected = contracts && count < corrections ? line.corrected(trial) : Optional.empty();
            if (corrected.isEmpty()) {
                return Optional.empty();
            }
            contracts = corrected.get().violation() < CONTRACTION * trial.violation();
            trial = corrected.get();
        }
        return Optional.of(trial);
    }
}
