package org.nsdp.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsdp.linalg.internal.KernelUse;

class NativeLibraryTest {
    /** Multiplies with no folder to unpack in, then with one and an interrupt, and then with too little direct memory. */
    static final class Program {
        public static void main(String[] arguments) throws IOException, InterruptedException {
            multiply(100);
            Files.delete(Path.of(System.getenv("XDG_CACHE_HOME")));
            Thread.sleep(1050);
            Thread.currentThread().interrupt();
            multiply(100);
            multiply(400);
            System.out.println(Thread.interrupted());
        }

        private static void multiply(int order) {
            KernelUse use = new KernelUse();
            double[] ones = new double[order * order];
            Arrays.fill(ones, 1);
            double[] product = new double[ones.length];
            new DenseKernels().multiply(order, order, order, ones, ones, product);
            System.out.println(product[1] + " " + use.description().orElseThrow());
        }
    }

    @Test
    void javaStandsInAndSaysWhyUntilOpenBlasCanBeHad(@TempDir Path folder) throws IOException, InterruptedException {
        assumeTrue(DenseKernels.usesOpenBlas(), "OpenBLAS does not run here");
        // No user, not even root, can make a folder inside a file.
        Path file = Files.createFile(folder.resolve("file"));
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:MaxDirectMemorySize=2m",
                "-Duser.home=" + file,
                "-Djava.io.tmpdir=" + file,
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName());
        builder.environment().remove("XDG_RUNTIME_DIR");
        builder.environment()
                .put("XDG_CACHE_HOME", Files.createFile(folder.resolve("cache")).toString());

        Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        List<String> lines = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();

        assertEquals(0, process.waitFor());
        assertTrue(lines.get(0).startsWith("100.0 Java, because OpenBLAS has no folder"), lines.get(0));
        assertEquals("100.0 OpenBLAS", lines.get(1));
        assertTrue(lines.get(2).startsWith("400.0 Java, because there is no room"), lines.get(2));
        assertEquals("true", lines.get(3));
    }
}
