package org.nsdp.core;

import java.util.List;
import org.nsdp.core.internal.wiring.Registration;
import org.nsdp.spi.Parameter;

/** Describes a component of any kind, those that later versions add included. */
public class ProviderInfo {
    private final Registration registration;

    ProviderInfo(Registration registration) {
        this.registration = registration;
    }

    /**
     * Returns the kind as the command line writes it: {@code qsdp}, {@code hessian}, {@code merit}, {@code line-search},
     * {@code penalty} or {@code method}. Later versions may add others.
     */
    public String role() {
        return registration.role().label();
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

    @Override
    public String toString() {
        return role() + " " + name();
    }
}
