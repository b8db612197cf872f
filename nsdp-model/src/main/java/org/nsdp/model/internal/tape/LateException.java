package org.nsdp.model.internal.tape;

import org.nsdp.api.InvalidInputException;

/** A mistake in an expression that shows only when the whole model is known, such as a lack of symmetry. */
public final class LateException extends InvalidInputException {
    private static final long serialVersionUID = 1;

    private final int origin;

    /** Takes what {@link Tape#origin} was when the expression was made. */
    public LateException(String message, int origin) {
        super(message);
        this.origin = origin;
    }

    /** Returns where in a file the expression comes from. */
    public int origin() {
        return origin;
    }
}
