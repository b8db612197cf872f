package org.nsdp.api;

import org.jspecify.annotations.Nullable;

/** A problem, a file or an option that cannot be used as given. */
public class InvalidInputException extends NsdpException {
    private static final long serialVersionUID = 1;

    /** Creates the error. */
    public InvalidInputException(String message) {
        super(message, null);
    }

    /** Creates the error with its cause. */
    public InvalidInputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
