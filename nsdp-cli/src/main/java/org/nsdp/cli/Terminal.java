package org.nsdp.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Standard output for results, and standard error for all else. Both are UTF-8 with line feeds. */
final class Terminal {
    private final OutputStream out;
    private final PrintStream err;

    Terminal(OutputStream out, OutputStream err) {
        this.out = out;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    }

    void print(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
        out.flush();
    }

    /** Begins a line of JSON, which closing ends. */
    JsonLine json() throws IOException {
        return new JsonLine(out);
    }

    void warning(String message) {
        err.print("nsdp: warning: " + message + "\n");
    }

    void error(Failure failure, boolean stackTrace) {
        err.print("nsdp: " + failure.message() + "\n");
        Throwable cause = failure.cause();
        if (stackTrace && cause != null) {
            cause.printStackTrace(err);
        }
    }
}
