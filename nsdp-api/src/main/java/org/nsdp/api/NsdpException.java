package org.nsdp.api;

import org.jspecify.annotations.Nullable;

/** An error whose message, with no stack trace, tells a user the place and the cause. */
public class NsdpException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates the error. */
    public NsdpException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
