package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A named pipe stands for slow reading. Opening it for writing waits until nsdp has opened it too. */
@DisabledOnOs(OS.WINDOWS)
class StopsAndMemoryIT {
    /** A shell starts its background jobs with Ctrl-C ignored. */
    private static final String INTERRUPTIBLE = "env --default-signal=INT ";

    @TempDir
    Path folder;

    @Test
    void theTimeLimitEndsReading() throws IOException, InterruptedException {
        Shell.run(folder, "mkfifo slow.nsdp; \"$NSDP\" solve --json --time-limit 0 slow.nsdp")
                .expect(1, "\"status\":\"TIME_LIMIT\"", "while the file was being read");
    }

    @Test
    void ctrlCWhileReadingStillGivesTheResultAndTheReport() throws IOException, InterruptedException {
        assumeInterruptible();

        Shell.run(folder, "mkfifo slow.nsdp; " + INTERRUPTIBLE + """
                        "$NSDP" solve --json --report out.html slow.nsdp &
                        exec 3>slow.nsdp; kill -INT $!; wait $!
                        """).expect(1, "\"status\":\"CANCELLED\"");

        assertTrue(Files.readString(folder.resolve("out.html")).contains("CANCELLED"));
    }

    @Test
    void aSecondCtrlCEndsTheProcess() throws IOException, InterruptedException {
        assumeInterruptible();

        Shell shell = Shell.run(folder, "mkfifo slow.json; " + INTERRUPTIBLE + """
                "$NSDP" solve --warm-start slow.json any.nsdp &
                solver=$!; exec 3>slow.json
                while kill -INT $solver; do sleep 0.2; done 2>/dev/null &
                wait $solver
                """);

        assertFalse(shell.expect(130).err().contains("did not stop"), shell.err());
    }

    private void assumeInterruptible() throws IOException, InterruptedException {
        assumeTrue(Shell.run(folder, INTERRUPTIBLE + "true").status() == 0, "this env cannot restore Ctrl-C");
    }

    @Test
    void aBlockThatCannotFitIsRefusedByItsEstimate() throws IOException, InterruptedException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("1\n1\n700\n1\n");
        for (int j = 1; j <= 700; j++) {
            text.append("1 1 %d %d 1\n".formatted(j, j));
            for (int i = 1; i < j; i++) {
                text.append(random.nextInt(30) == 0 ? "0 1 %d %d 1\n".formatted(i, j) : "");
            }
        }
        Files.writeString(folder.resolve("wide.dat-s"), text);

        Shell.run(folder, "JAVA_OPTS=-Xmx64m \"$NSDP\" solve --json wide.dat-s").expect(2, "needs about", "-Xmx");
    }

    /** The Schur complement takes half of the heap, so a second one would not fit. */
    @Test
    void furtherStartsNeedNoSecondWorkspace() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("half.nsdp"), """
                var X(66, 66) symmetric
                minimize trace(X)
                X >> eye(66)
                """);

        Shell.run(folder, "JAVA_OPTS=-Xmx80m \"$NSDP\" solve --json --tolerance 1e-2 --starts 2 --threads 1 half.nsdp")
                .expect(0, "\"status\":\"OPTIMAL\"");
    }
}
