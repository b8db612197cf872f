package com.example.csdp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.nsdp.api.InvalidInputException;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.sdp.LinearSdp;

/** Writes a subproblem as a linear SDP, runs CSDP on it in a folder of its own, and reads the answer. */
record Csdp(int maxIterations) implements QsdpSolver {
    private static final String PARAMETERS = "param.csdp";
    private static final String PROBLEM = "problem.dat-s";
    private static final String SOLUTION = "solution";

    /** The error in x is about the root of the gap, so the gap must be small and the objective left as it is. */
    private static final String ACCURATE = "objtol=1e-10\nperturbobj=0\nprintlevel=0\n";

    private static final int POLL_MILLISECONDS = 20;

    @Override
    public QsdpSolution solve(Qsdp problem, QsdpControl control) {
        LinearSdp sdp = LinearSdp.of(problem);
        try {
            Path folder = Files.createTempDirectory("csdp");
            try {
                write(sdp, folder);
                return read(sdp, run(folder, control), folder.resolve(SOLUTION), control.tolerance());
            } finally {
                for (String file : List.of(PARAMETERS, PROBLEM, SOLUTION, "")) {
                    Files.deleteIfExists(folder.resolve(file));
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void write(LinearSdp sdp, Path folder) throws IOException {
        Files.writeString(folder.resolve(PARAMETERS), ACCURATE + "maxiter=" + maxIterations + "\n");
        try (Writer out = Files.newBufferedWriter(folder.resolve(PROBLEM))) {
            sdp.writeSdpa(out);
        }
    }

    private static QsdpStatus run(Path folder, QsdpControl control) {
        Process process = start(folder, control.threads());
        try {
            while (!control.shouldStop()) {
                if (process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                    return status(process.exitValue());
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            process.destroyForcibly().onExit().join();
        }
        return QsdpStatus.STOPPED;
    }

    private static Process start(Path folder, int threads) {
        ProcessBuilder csdp = new ProcessBuilder("csdp", PROBLEM, SOLUTION)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        csdp.environment().put("OMP_NUM_THREADS", Integer.toString(threads));
        csdp.environment().put("OPENBLAS_NUM_THREADS", Integer.toString(threads));
        try {
            return csdp.start();
        } catch (IOException absent) {
            throw new InvalidInputException(
                    "the subsolver csdp needs the program csdp on the PATH; Debian has it in coinor-csdp", absent);
        }
    }

    /** Our problem is what CSDP calls its dual. Codes 3 to 9 tell why it ended short of its tolerances. */
    private static QsdpStatus status(int exitCode) {
        return switch (exitCode) {
            case 0 -> QsdpStatus.SOLVED;
            case 1 -> QsdpStatus.UNBOUNDED;
            case 2 -> QsdpStatus.INFEASIBLE;
            case 3, 4, 5, 6, 7, 8, 9 -> QsdpStatus.INACCURATE;
            default -> throw new IllegalStateException("csdp ended with the exit status " + exitCode);
        };
    }

    /** The first line holds u. Each other is "matrix block row column value", where matrix 2 is the multiplier. */
    private static QsdpSolution read(LinearSdp sdp, QsdpStatus status, Path file, double tolerance) throws IOException {
        double[] u = new double[sdp.problem().size()];
        double[] multipliers = new double[sdp.problem().cones().rows()];
        if (status != QsdpStatus.STOPPED) {
            List<String> lines = Files.readAllLines(file);
            u = numbers(lines.get(0));
            for (String line : lines.subList(1, lines.size())) {
                double[] entry = numbers(line);
                if (entry[0] == 2) {
                    sdp.putSdpaMultiplier(multipliers, (int) entry[1], (int) entry[2], (int) entry[3], entry[4]);
                }
            }
        }
        return sdp.solution(status, u, multipliers, tolerance);
    }

    /** After a breakdown CSDP prints "nan" or "inf", which must not reach the solver. */
    private static double[] numbers(String line) {
        return Arrays.stream(line.strip().split(" +"))
                .mapToDouble(word -> word.contains("n") ? 0 : Double.parseDouble(word))
                .toArray();
    }
}
