package org.nsdp.core;

import java.util.List;
import org.nsdp.api.ComponentKind;
import org.nsdp.core.internal.wiring.Registration;
import org.nsdp.spi.Parameter;

/** Describes a component that a {@link Solver} can use. */
public final class ComponentInfo {
    private final Registration registration;

    ComponentInfo(Registration registration) {
        this.registration = registration;
    }

    /** Returns the kind. */
    public ComponentKind kind() {
        return registration.kind();
    }

    /** Returns the name that chooses it. */
    public String name() {
        return registration.name();
    }

    /** Returns its description. */
    public String description() {
        return registration.description();
    }

    /** Returns its parameters. */
    public List<Parameter<?>> parameters() {
        return registration.parameters();
    }

    /** Returns the jar or folder that it came from. */
    public String source() {
        return Registration.sourceOf(registration.provider());
    }
}
