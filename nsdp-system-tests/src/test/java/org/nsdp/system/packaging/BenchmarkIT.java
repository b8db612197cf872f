package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the benchmark on a set of one small problem. No time is asserted. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a Unix shell")
class BenchmarkIT {
    @Test
    void aWrongAnswerFailsAndAMissingSetIsSkipped(@TempDir Path folder) throws Exception {
        Path set = Files.createDirectory(folder.resolve("sdplib"));
        // The least x with [x 1; 1 x] ⪰ 0 is 1.
        Files.writeString(set.resolve("tiny.dat-s"), "1\n1\n2\n1\n0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 1\n");
        Files.writeString(
                set.resolve("expected.tsv"),
                "file\tstatus\tobjective\tviolation\ttolerance\tmatch\ntiny.dat-s\tOPTIMAL\t1\t0\t1e-5\tequal\n");
        String command = "\"$JAVA_HOME/bin/java\" -cp '" + Shell.ROOT.resolve("nsdp-benchmark/target/nsdp/lib") + "/*'"
                + " org.nsdp.benchmark.Benchmark --launcher \"$NSDP\" --problems . --bundled bundled ";
        String benchmark = command + "--repeat 1 --least-seconds 0 sdplib channel";
        Files.copy(
                set.resolve("expected.tsv"),
                Files.createDirectories(folder.resolve("bundled/scale")).resolve("expected.tsv"));
        Shell.run(folder, command + "score --hessian exact,bfgs")
                .expect(0, "| sdplib | bfgs | 1 of 1 | 0 |", "1 of `scale`");
        Shell right = Shell.run(folder, benchmark).expect(0, "| tiny |", "Skipped: no such problem", "## Ratios");
        assertFalse(right.out().contains("wrong answer"), right.out());
        Files.writeString(set.resolve("tiny.dat-s"), "1\n1\n2\n1\n0 1 1 2 2\n1 1 1 1 1\n1 1 2 2 1\n");
        Shell.run(folder, benchmark).expect(1, "wrong answer");
    }
}
