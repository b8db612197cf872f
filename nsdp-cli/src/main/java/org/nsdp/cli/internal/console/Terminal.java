package org.nsdp.cli.internal.console;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Standard output for results, and standard error for all else. Both are UTF-8 with line feeds. */
public final class Terminal {
    private final OutputStream out;
    private final PrintStream err;

    public Terminal(OutputStream out, OutputStream err) {
        this.out = out;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    }

    public void print(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
        out.flush();
    }

    /** Returns standard output, for what is streamed. */
    public OutputStream out() {
        return out;
    }

    public void warning(String message) {
        err.print("nsdp: warning: " + message + "\n");
    }

    public void error(Failure failure, boolean stackTrace) {
        err.print("nsdp: " + failure.message() + "\n");
        Throwable cause = failure.cause();
        if (stackTrace && cause != null) {
            cause.printStackTrace(err);
        }
    }
}
