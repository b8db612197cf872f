package org.nsdp.model.internal.tape;

import org.nsdp.api.InvalidInputException;

/** A matrix that must be symmetric is not. */
public final class AsymmetryException extends InvalidInputException {
    private static final long serialVersionUID = 1;

    private final int origin;

    AsymmetryException(String message, int origin) {
        super(message);
        this.origin = origin;
    }

    /** Returns what {@link SymmetryCheck#setOrigin} had been told when the matrix was handed in. */
    public int origin() {
        return origin;
    }
}
