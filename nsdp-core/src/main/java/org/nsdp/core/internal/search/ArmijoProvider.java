package org.nsdp.core.internal.search;

import java.util.List;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.LineSearchProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/** The paper's line search, (3.7). */
public final class ArmijoProvider implements LineSearchProvider {
    @Override
    public String name() {
        return "armijo";
    }

    @Override
    public String description() {
        return "Backtracks until the merit falls by a share of the predicted reduction.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Backtracking.ETA, Backtracking.GAMMA);
    }

    @Override
    public LineSearch create(Settings settings) {
        Backtracking backtracking = new Backtracking(settings, 0);
        return line -> backtracking.search(line, line.merit(line.origin()));
    }
}
