package org.nsdp.core.internal.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.LineSearchProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;
import org.nsdp.spi.Trial;

/** The search of Grippo, Lampariello and Lucidi: a step must improve on the worst of the last few iterates. */
public final class NonmonotoneProvider implements LineSearchProvider {
    private static final Parameter<Integer> MEMORY =
            Parameter.integer("memory", 4, 1, 1000, "The number of iterates whose worst merit is the reference.");

    @Override
    public String name() {
        return "nonmonotone";
    }

    @Override
    public String description() {
        return "Backtracks against the worst merit of the last few iterates, so the merit may rise for a while.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Backtracking.ETA, Backtracking.GAMMA, MEMORY);
    }

    @Override
    public LineSearch create(Settings settings) {
        Backtracking backtracking = new Backtracking(settings, 0);
        int memory = settings.get(MEMORY);
        Deque<Trial> recent = new ArrayDeque<>();
        return line -> {
            if (recent.size() == memory) {
                recent.removeFirst();
            }
            recent.addLast(line.origin());
            // The trials are kept, not their merits, because ρ changes between iterations.
            double worst = recent.stream()
                    .mapToDouble(line::merit)
                    .filter(Double::isFinite)
                    .max()
                    .orElseThrow();
            return backtracking.search(line, worst);
        };
    }
}
