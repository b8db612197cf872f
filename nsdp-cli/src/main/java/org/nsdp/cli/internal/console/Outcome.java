package org.nsdp.cli.internal.console;

import java.util.List;
import java.util.StringJoiner;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Result;
import org.nsdp.api.internal.ResultText;
import org.nsdp.api.internal.Text;

/** What came of one file: a result, a diagnosis, or a failure. */
public sealed interface Outcome {
    String file();

    /** Returns the wall time for the file. */
    double seconds();

    String status();

    ExitStatus exitStatus();

    /** Returns the two figures that sum it up. */
    List<String> figures();

    /** Returns its row in a table of files. */
    default List<String> summary() {
        return List.of(file(), status(), figures().get(0), figures().get(1), Text.number(seconds(), 3));
    }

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

        @Override
        public List<String> figures() {
            return List.of(ResultText.objective(result), Text.number(Text.denoised(result.violation(), 1), 3));
        }

        /** Returns the work that it took and the components that did it. */
        public String effort() {
            StringJoiner components = new StringJoiner(", ", " (", ")").setEmptyValue("");
            if (!result.methods().isEmpty()) {
                components.add("method " + String.join(" then ", result.methods()));
            }
            for (ComponentKind kind : ComponentKind.values()) {
                if (result.rolesUsed().contains(kind.label())) {
                    components.add(kind.label() + " " + result.components().get(kind));
                }
            }
            if (result.rolesUsed().contains("penalty")) {
                components.add("penalty " + result.penalty());
            }
            String barrier = result.methods().size() > 1 && result.barrierSteps() > 0
                    ? " (" + result.barrierSteps() + " barrier)"
                    : "";
            return Text.count(result.iterations(), "iteration") + barrier + ", "
                    + Text.count(result.subproblems(), "subproblem")
                    + ", " + Text.count(result.evaluations(), "evaluation") + ", " + Text.number(seconds, 3) + " s"
                    + components
                    + result.kernels()
                            .filter(kernels -> kernels.startsWith("Java"))
                            .map(kernels -> "\nLarge matrix operations ran slowly, in " + kernels + ".")
                            .orElse("");
        }
    }

    record Diagnosed(String file, double seconds, Diagnosis diagnosis) implements Outcome {
        @Override
        public String status() {
            return diagnosis.status().name();
        }

        @Override
        public ExitStatus exitStatus() {
            return switch (diagnosis.status()) {
                case FEASIBLE -> ExitStatus.SUCCESS;
                case INFEASIBLE -> ExitStatus.LEAST_VIOLATION;
                case UNDECIDED -> ExitStatus.NO_ANSWER;
            };
        }

        @Override
        public List<String> figures() {
            return List.of(Integer.toString(diagnosis.conflicts().size()), diagnosis.isComplete() ? "yes" : "no");
        }

        /** Returns the work that it took. */
        public String effort() {
            return Text.count(diagnosis.solves(), "solve") + ", " + Text.count(diagnosis.subproblems(), "subproblem")
                    + ", " + Text.number(seconds, 3) + " s";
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

        @Override
        public List<String> figures() {
            return List.of("-", "-");
        }
    }
}
