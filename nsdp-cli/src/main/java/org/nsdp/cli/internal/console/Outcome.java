package org.nsdp.cli.internal.console;

import java.util.StringJoiner;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Result;
import org.nsdp.api.internal.Text;

/** What came of one file: a result, or a failure. */
public sealed interface Outcome {
    String file();

    /** Returns the wall time for the file. */
    double seconds();

    String status();

    ExitStatus exitStatus();

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    record Solved(String file, double seconds, Result result) implements Outcome {
        @Override
        public String status() {
            return result.status().name();
        }

        @Override
        public ExitStatus exitStatus() {
            return ExitStatus.of(result.status());
        }

        /** Returns the work that it took and the components that did it. */
        public String effort() {
            StringJoiner components = new StringJoiner(", ", " (", ")");
            for (ComponentKind kind : ComponentKind.values()) {
                components.add(kind.label() + " " + result.components().get(kind));
            }
            components.add("penalty " + result.penalty());
            return Text.count(result.iterations(), "iteration") + ", " + Text.count(result.subproblems(), "subproblem")
                    + ", " + Text.count(result.evaluations(), "evaluation") + ", " + Text.number(seconds, 3) + " s"
                    + components;
        }
    }

    record Failed(String file, double seconds, Failure failure) implements Outcome {
        @Override
        public String status() {
            return failure.status();
        }

        @Override
        public ExitStatus exitStatus() {
            return failure.exitStatus();
        }
    }
}
