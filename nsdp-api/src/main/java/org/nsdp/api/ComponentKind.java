package org.nsdp.api;

/**
 * Four kinds of component that a user can swap. The penalty rule and the method are two more, with
 * {@link Options.Builder#penalty} and {@link Options.Builder#method} of their own, since a new constant here would break
 * a {@code switch} over these.
 */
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
