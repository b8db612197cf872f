package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

class PluginOptionTest {
    @TempDir
    Path folder;

    /** A strategy that fails in the way that its parameter names. */
    public static final class Faulty implements HessianStrategyProvider {
        private static final Parameter<String> FAULT =
                Parameter.choice("fault", List.of("throw", "memory", "link"), "How it fails.");

        @Override
        public String name() {
            return "faulty";
        }

        @Override
        public String description() {
            return "Always fails.";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(FAULT);
        }

        @Override
        public HessianStrategy create(Settings settings) {
            return context -> {
                switch (settings.get(FAULT)) {
                    case "memory" -> throw new OutOfMemoryError();
                    case "link" -> throw new NoClassDefFoundError("some/Library");
                    default -> throw new IllegalStateException("out of order");
                }
            };
        }
    }

    private Path jar(String name, String... providers) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + HessianStrategyProvider.class.getName()));
            jar.write(String.join("\n", providers).getBytes(StandardCharsets.UTF_8));
        }
        return folder.resolve(name);
    }

    @Test
    void pluginsListsComponentsWithOptionsAndJars() throws IOException {
        Nsdp run = Nsdp.run(
                "plugins", "--plugin", jar("faulty.jar", Faulty.class.getName()), "--plugin", jar("library.jar"));
        assertEquals(0, run.status(), run.err());
        for (String phrase :
                List.of("faulty: Always fails.", "faulty.fault=throw", "ipm:", "nsdp-qsdp-ipm", "--line-search")) {
            assertTrue(run.out().contains(phrase), run.out());
        }
        assertEquals("qsdp", Nsdp.run("plugins", "--json").at("/kind"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "check", "compare"})
    void everyCommandRefusesAnUnusableJar(String command) throws IOException {
        Nsdp.run(command, "--plugin", folder.resolve("absent.jar"), "any.nsdp")
                .assertRefused("absent.jar", "no such file");
        Nsdp.run(command, "--plugin", Nsdp.write(folder, "zero.jar", ""), "any.nsdp")
                .assertRefused("zero.jar", "not a jar");
        Nsdp.run(command, "--plugin", jar("bare.jar"), "any.nsdp").assertRefused("bare.jar", "META-INF/services");
    }

    @Test
    void aProviderThatFailsToLoadIsOnlyAWarning() throws IOException {
        Nsdp run = Nsdp.run(
                "solve",
                "--json",
                "--plugin",
                jar("broken.jar", "com.example.Missing"),
                Nsdp.write(folder, "a.nsdp", Nsdp.FEASIBLE));
        assertEquals("OPTIMAL", run.at("/status"));
        assertTrue(run.err().startsWith("nsdp: warning: ") && run.err().contains("com.example.Missing"), run.err());
    }

    @ParameterizedTest
    @CsvSource({"throw, faulty", "memory, JAVA_OPTS=-Xmx", "link, faulty"})
    void aFaultInASolveIsAMessageForEachFile(String fault, String phrase) throws IOException {
        Path model = Nsdp.write(folder, "a.nsdp", Nsdp.ROSENBROCK);
        Nsdp run = Nsdp.run(
                "solve",
                "--json",
                "--plugin",
                jar("faulty.jar", Faulty.class.getName()),
                "--hessian",
                "faulty",
                "--option",
                "faulty.fault=" + fault,
                model,
                model);
        run.assertRefused(phrase);
        assertTrue(run.at(1, "/message").contains(phrase), run.out());
    }

    @Test
    void aFaultyStrategyLosesAComparisonWithoutEndingIt() throws IOException {
        Path jar = jar("faulty.jar", Faulty.class.getName());
        Nsdp run = Nsdp.run(
                "compare",
                "--json",
                "--plugin",
                jar,
                "--hessian",
                "faulty,bfgs",
                Nsdp.write(folder, "a.nsdp", Nsdp.ROSENBROCK));
        assertEquals(List.of("0", "1"), List.of(run.at(0, "/solved"), run.at(1, "/solved")));
    }
}
