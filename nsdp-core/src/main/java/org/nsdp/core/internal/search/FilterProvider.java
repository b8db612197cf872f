package org.nsdp.core.internal.search;

import java.util.List;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.LineSearchProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/** Provides the {@link FilterSearch}. */
public final class FilterProvider implements LineSearchProvider {
    private static final Parameter<Double> MARGIN = Parameter.real(
            "margin",
            1e-3,
            0,
            1,
            "The share of the predicted gain in violation by which a trial must beat the filter.");

    @Override
    public String name() {
        return "filter";
    }

    @Override
    public String description() {
        return "Accepts a step that improves the objective or the violation of each earlier iterate in a filter.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Backtracking.ETA, Backtracking.GAMMA, Backtracking.CORRECTIONS, MARGIN);
    }

    @Override
    public LineSearch create(Settings settings) {
        return new FilterSearch(
                new Backtracking(settings, settings.get(Backtracking.CORRECTIONS)),
                settings.get(Backtracking.ETA),
                settings.get(MARGIN));
    }
}
