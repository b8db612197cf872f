package org.nsdp.api;

/** The four kinds of component that a user can swap. */
public enum ComponentKind {
    QSDP("qsdp"),
    HESSIAN("hessian"),
    MERIT("merit"),
    LINE_SEARCH("line-search");

    private final String label;

    ComponentKind(String label) {
        this.label = label;
    }

    /** Returns the kind as the command line and messages write it. */
    public String label() {
        return label;
    }
}
