package org.nsdp.core.internal.sqp;

import org.nsdp.spi.Method;
import org.nsdp.spi.MethodProvider;
import org.nsdp.spi.Settings;

/** Provides the {@link SqpMethod}. */
public final class SqpProvider implements MethodProvider {
    @Override
    public String name() {
        return "sqp";
    }

    @Override
    public String description() {
        return "Fu and Chen's two-phase SQP: convex subproblems and a line search. It needs no interior.";
    }

    @Override
    public Method create(Settings settings) {
        return new SqpMethod();
    }
}
