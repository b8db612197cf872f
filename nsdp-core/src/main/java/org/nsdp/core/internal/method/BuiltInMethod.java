package org.nsdp.core.internal.method;

import org.nsdp.spi.Method;
import org.nsdp.spi.MethodContext;
import org.nsdp.spi.MethodResult;

/** A method that works on the core's own points, which spares it the copies that the public context makes. */
public interface BuiltInMethod extends Method {
    Ending descend(Descent descent);

    /** Returns whether the method minimises the violation where no point is feasible. Others get an elastic problem. */
    default boolean minimisesViolation() {
        return false;
    }

    /** Serves a plug-in that hands its context on. */
    @Override
    default MethodResult solve(MethodContext context) {
        if (context instanceof PluginDescent plugin) {
            return plugin.delegate(this::descend);
        }
        throw new IllegalArgumentException("a built-in method needs the context that the solver made");
    }
}
