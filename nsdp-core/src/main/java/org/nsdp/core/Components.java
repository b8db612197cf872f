package org.nsdp.core;

import com.google.inject.Binder;
import com.google.inject.binder.LinkedBindingBuilder;
import org.nsdp.api.ComponentKind;
import org.nsdp.core.internal.wiring.Role;
import org.nsdp.spi.ComponentProvider;

/** The bindings that a Guice module given to {@link Solver.Builder#module} can add or override. */
public final class Components {
    private Components() {}

    /** Begins the binding of a name to a provider of that kind. It replaces a discovered provider of the name. */
    public static LinkedBindingBuilder<ComponentProvider<?>> bind(Binder binder, ComponentKind kind, String name) {
        return binder.bind(Role.of(kind).key(name));
    }

    /** Begins the binding of a name to a provider of a penalty rule, in the same way. */
    public static LinkedBindingBuilder<ComponentProvider<?>> bindPenalty(Binder binder, String name) {
        return binder.bind(Role.PENALTY.key(name));
    }

    /** Begins the binding of a name to a provider of a method, in the same way. */
    public static LinkedBindingBuilder<ComponentProvider<?>> bindMethod(Binder binder, String name) {
        return binder.bind(Role.METHOD.key(name));
    }
}
