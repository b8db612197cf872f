package org.nsdp.core;

import org.nsdp.api.ComponentKind;
import org.nsdp.core.internal.wiring.Registration;

/** Describes a component that has a {@link ComponentKind}. */
public final class ComponentInfo extends ProviderInfo {
    private final ComponentKind kind;

    ComponentInfo(Registration registration, ComponentKind kind) {
        super(registration);
        this.kind = kind;
    }

    /** Returns the kind. */
    public ComponentKind kind() {
        return kind;
    }
}
