package org.nsdp.core.internal.search;

import java.util.Optional;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.SearchLine;
import org.nsdp.spi.Settings;
import org.nsdp.spi.Trial;

/** Tries α = 1, γ, γ², … until the merit lies below a reference by η·α times the predicted reduction. */
final class Backtracking {
    static final Parameter<Double> ETA =
            Parameter.real("eta", 1e-4, 0, 1, "The share of the predicted reduction that a step must achieve.");
    static final Parameter<Double> GAMMA =
            Parameter.real("gamma", 0.6, 0, 1, "The factor that shortens a rejected step.");
    static final Parameter<Integer> CORRECTIONS =
            Parameter.integer("corrections", 4, 0, 100, "The most second-order corrections of one trial.");

    private static final double SHORTEST = 1e-14;

    private final double eta;
    private final double gamma;
    private final int corrections;

    Backtracking(Settings settings, int corrections) {
        eta = settings.get(ETA);
        gamma = settings.get(GAMMA);
        this.corrections = corrections;
    }

    Optional<Trial> search(SearchLine line, double reference) {
        for (double length = 1; length >= SHORTEST; length *= gamma) {
            double ceiling = reference - eta * length * line.predictedReduction();
            Trial trial = correct(line, line.at(length), ceiling);
            if (line.merit(trial) <= ceiling) {
                return Optional.of(trial);
            }
        }
        return Optional.empty();
    }

    /** Corrects a rejected trial for as long as that brings the violation down fast. */
    private Trial correct(SearchLine line, Trial first, double ceiling) {
        Trial trial = first;
        for (int count = 0; count < corrections && line.merit(trial) > ceiling; count++) {
            Optional<Trial> corrected = line.corrected(trial);
            if (corrected.isEmpty()) {
                break;
            }
            boolean contracts = corrected.get().violation() < 0.5 * trial.violation();
            trial = corrected.get();
            if (!contracts) {
                break;
            }
        }
        return trial;
    }
}
