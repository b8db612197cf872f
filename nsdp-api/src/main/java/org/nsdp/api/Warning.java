package org.nsdp.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A doubt about a model or an answer. Its code is a string, because later releases may add codes. */
public final class Warning {
    /** The answer hangs on the tolerance: a tiny change of the constraints would move it much. */
    public static final String ILL_POSED = "ILL_POSED";

    /** Symmetric matrices are compared entry by entry where the semidefinite order may be meant. */
    public static final String ENTRYWISE_ORDER = "ENTRYWISE_ORDER";

    /** A callback threw an exception at a trial point. */
    public static final String CALLBACK_FAILED = "CALLBACK_FAILED";

    /** A component that the user named was never called. */
    public static final String UNUSED_COMPONENT = "UNUSED_COMPONENT";

    private final String code;
    private final String message;

    private Warning(String code, String message) {
        this.code = Objects.requireNonNull(code);
        this.message = Objects.requireNonNull(message);
    }

    /** Returns the warning with a code, which programs read, and a message for people. */
    public static Warning of(String code, String message) {
        return new Warning(code, message);
    }

    /** Returns the code, such as {@link #ILL_POSED}. */
    public String code() {
        return code;
    }

    /** Returns what is in doubt and why. The wording may change. */
    public String message() {
        return message;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Warning that && code.equals(that.code) && message.equals(that.message);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code, message);
    }

    @Override
    public String toString() {
        return code + ": " + message;
    }
}
