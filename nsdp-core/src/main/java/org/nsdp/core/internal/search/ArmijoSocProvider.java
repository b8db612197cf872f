package org.nsdp.core.internal.search;

import java.util.List;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.LineSearchProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/** Backtracking that bends a step back to curved constraints before it cuts it, against the Maratos effect. */
public final class ArmijoSocProvider implements LineSearchProvider {
    @Override
    public String name() {
        return "armijo-soc";
    }

    @Override
    public String description() {
        return "Armijo backtracking that tries second-order corrections before it shortens a step.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Backtracking.ETA, Backtracking.GAMMA, Backtracking.CORRECTIONS);
    }

    @Override
    public LineSearch create(Settings settings) {
        Backtracking backtracking = new Backtracking(settings, settings.get(Backtracking.CORRECTIONS));
        return line -> backtracking.search(line, line.merit(line.origin()));
    }
}
