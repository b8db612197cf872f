package org.nsdp.api;

import org.jspecify.annotations.Nullable;

/** A component failed to load, threw, or broke its contract. The message names it. */
public final class PluginException extends NsdpException {
    private static final long serialVersionUID = 1;

    /** Creates the error. */
    public PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
