package org.nsdp.model.internal.text;

import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;

/** A mistake at a known place. The public classes pass it on as a {@code FileFormatException}. */
public final class SourceException extends InvalidInputException {
    private static final long serialVersionUID = 1;

    public final String file;
    public final int line;
    public final int column;
    public final String reason;

    SourceException(String file, int line, int column, String reason, String excerpt, @Nullable Throwable cause) {
        super(file + ":" + line + ":" + column + ": " + reason + excerpt, cause);
        this.file = file;
        this.line = line;
        this.column = column;
        this.reason = reason;
    }
}
