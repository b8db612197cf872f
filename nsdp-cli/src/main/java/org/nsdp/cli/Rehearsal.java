package org.nsdp.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Goes through the usual work once, so that the launcher can list the classes to put in a class-data archive. */
final class Rehearsal {
    private static final String INFEASIBLE = """
            param A = [0 1; -1 0]
            var x(2) start [-2; 1]
            var P(2, 2) symmetric >= -10 start eye(2)
            let closed = A + x*x'
            minimize x(1) + trace(P) + sumsq(x) + exp(x(2))
            subject to
              decay: closed'*P + P*closed << 0
              [-1, x(2); x(2), 1 + x(1)^2] << 0
              hard budget: sum(x) <= 1
              P(i, i) == 1 for i in 1:2
            """;
    private static final String FEASIBLE = """
            var x(2) start 1
            maximize log(x(1)) - x(2)/2
            [x(1), x(2); x(2), 2 - x(1)*x(1)] >> 0
            """;
    private static final String BILINEAR = """
            var f; var p start 1
            minimize p
            [2*(5 + f)*p + 1 + f^2, 0; 0, -1] << 0
            p*eye(2) >> 0
            """;
    private static final String CONFLICT = """
            var x(2) start [-20; 10]
            minimize x(1)
            [1, x(2); x(2), x(1)] >> 0
            x(1) + x(2)^2 <= -1
            """;
    private static final String LINEAR = "1\n2\n2 -1\n1\n0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 1\n1 2 1 1 1\n";
    private static final String AMPL =
            "g3 1 1 0/2 1 1 0 0/1 1/0 0/2 2 2/0 0 0 1/0 0 0 0 0/0 1/0 0/0 0 0 0 0/C0/o2/v0/v1/O0 0/o5/v0/n4/x1/0 1/r/2 1/b/2 0/2 0/G0 1/1 1/";

    private Rehearsal() {}

    /** Solves some small files, which it writes into the folder that it is given. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        String infeasible =
                Files.writeString(folder.resolve("infeasible.nsdp"), INFEASIBLE).toString();
        String feasible =
                Files.writeString(folder.resolve("feasible.nsdp"), FEASIBLE).toString();
        String linear =
                Files.writeString(folder.resolve("linear.dat-s"), LINEAR).toString();
        String bilinear =
                Files.writeString(folder.resolve("bilinear.nsdp"), BILINEAR).toString();
        String conflict =
                Files.writeString(folder.resolve("conflict.nsdp"), CONFLICT).toString();
        OutputStream none = OutputStream.nullOutputStream();
        Main.run(none, none, "solve", "--time-limit", "5", infeasible, feasible, linear, bilinear, conflict);
        Main.run(
                none,
                none,
                Files.writeString(folder.resolve("stub.nl"), AMPL.replace('/', '\n'))
                        .toString(),
                "-AMPL");
        Main.run(none, none, "check", feasible);
        Main.main(new String[] {"solve", "--json", "--history", "--max-iterations", "30", feasible});
    }
}
