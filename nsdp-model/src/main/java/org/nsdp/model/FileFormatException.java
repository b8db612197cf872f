package org.nsdp.model;

import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.text.SourceException;

/**
 * A mistake at a known place in a problem file. The message is {@code file:line:column: reason}, followed by that
 * line of the file and a caret under the column.
 */
public final class FileFormatException extends InvalidInputException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final int line;
    private final int column;
    private final String reason;

    FileFormatException(SourceException located) {
        super(String.valueOf(located.getMessage()), located.getCause());
        file = located.file;
        line = located.line;
        column = located.column;
        reason = located.reason;
    }

    /** Returns the file as it was given to the reader. */
    public String file() {
        return file;
    }

    /** Returns the line, from 1. */
    public int line() {
        return line;
    }

    /** Returns the column in characters, from 1. */
    public int column() {
        return column;
    }

    /** Returns what is wrong, without the place. */
    public String reason() {
        return reason;
    }
}
