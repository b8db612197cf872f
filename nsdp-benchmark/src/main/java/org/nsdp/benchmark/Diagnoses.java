package org.nsdp.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** Measures what a diagnosis costs beside one solve, with a few guilty constraints among many innocent ones. */
final class Diagnoses {
    /** A chain of limits on x, which the guilty constraints share. The start violates most of them. */
    private static final String INNOCENT = """
            var x(n + 1)
            minimize sumsq(x)
            chain: x(1:n) + 2*x(2:n + 1) >= 1
            """;

    /** Constraints that make some conflicts, each of three members, and by how much the first must give way. */
    private record Planted(String name, String text, int conflicts, double relaxBy) {}

    private static final List<Planted> PLANTED = List.of(
            new Planted("3 linear rows", "demand: x(10) + x(50) >= 9\nx(10) <= 4\nx(50) <= 3", 1, 2),
            new Planted("A block, a disc and a row", """
                    disc: x(10)^2 + x(50)^2 <= 8
                    [x(10), x(90); x(90), x(50)] >> 0
                    x(90) >= 3
                    """, 1, 10),
            new Planted("20 conflicts of 3 rows", """
                    demand: x(1:4:80) + x(3:4:80) >= 9
                    x(1:4:80) <= 4
                    x(3:4:80) <= 3
                    """, 20, 2));

    private static final int[] SIZES = {100, 1000, 10_000};

    private final Solver solver = Solver.create();
    private final Options options;
    private final int repeats;

    Diagnoses(int threads, int repeats) {
        options = Options.builder().threads(threads).build();
        this.repeats = repeats;
    }

    /** Prints the table, and returns whether every diagnosis was right. */
    boolean run(Markdown page) throws IOException {
        page.heading("Diagnosis")
                .paragraph("Warm, without reading. Leaving out one constraint at a time would take a solve for each.");
        page.table("Guilty", "Innocent", "Solves", "Subproblems", "diagnose", "solve", "Ratio");
        boolean right = true;
        for (Planted planted : PLANTED) {
            for (int size : SIZES) {
                Problem problem = ProblemFiles.parseModel("param n = " + size + "\n" + INNOCENT + planted.text());
                Diagnosis first = solver.diagnose(problem, options);
                Timing diagnose = timed(() -> isRight(planted, solver.diagnose(problem, options)));
                Timing solve = timed(() -> solver.solve(problem, options).status() == Status.LEAST_VIOLATION);
                page.row(
                        planted.name(),
                        size,
                        first.solves(),
                        first.subproblems(),
                        diagnose,
                        solve,
                        Markdown.figure(diagnose.seconds() / solve.seconds()));
                right &= diagnose.isRight() && solve.isRight();
            }
        }
        return right;
    }

    private static boolean isRight(Planted planted, Diagnosis diagnosis) {
        return diagnosis.isComplete()
                && diagnosis.conflicts().size() == planted.conflicts()
                && diagnosis.conflicts().stream()
                        .allMatch(conflict -> conflict.members().size() == 3
                                && Math.abs(conflict.members().get(0).relaxBy() / planted.relaxBy() - 1) < 1e-4);
    }

    private Timing timed(BooleanSupplier work) throws IOException {
        return Timing.median(repeats, () -> {
            long began = System.nanoTime();
            boolean right = work.getAsBoolean();
            return new Timing(1e-9 * (System.nanoTime() - began), Double.NaN, right ? "" : "wrong answer");
        });
    }
}
