package org.nsdp.api;

import org.jspecify.annotations.Nullable;

/**
 * A function has no finite value or derivative at a point. At a trial point the solver shortens the step; at the
 * start it ends with {@link Status#EVALUATION_ERROR} and this message.
 */
public final class EvaluationException extends NsdpException {
    private static final long serialVersionUID = 1;

    /** Creates the error. The message names the function. */
    public EvaluationException(String message) {
        super(message, null);
    }

    /** Creates the error with its cause. */
    public EvaluationException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
