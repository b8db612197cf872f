package org.nsdp.system.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.cli.Main;

/** Compares this build with each release, which {@code .ci/build-release} builds from git history. */
@ParameterizedClass
@MethodSource("versions")
record ReleasesIT(String version) {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** A line of the list that the help prints. */
    private static final String COMMAND = "(?m)^  [a-z]+(?=  )";

    static List<String> versions() throws IOException {
        return Files.readAllLines(ROOT.resolve(".ci/releases")).stream()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .toList();
    }

    private Path release() {
        return ROOT.resolve("target/releases").resolve(version);
    }

    @BeforeEach
    void theReleaseIsBuilt() {
        boolean built = Files.exists(release().resolve("commit"));
        assumeTrue(built || Boolean.getBoolean("nsdp.release.required"), "run .ci/build-release first");
        assertTrue(built, version + " is not built");
    }

    private static List<Path> jars(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar")).toList();
        }
    }

    private List<Path> releasedLibraries() throws IOException {
        return jars(release().resolve("nsdp-cli/target/nsdp/lib"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "linalg", "testkit", "qsdp-ipm", "qsdp-ojalgo", "hessian", "core", "model", "cli"})
    void aProgramWrittenAgainstItStillCompilesAndLinks(String library) throws IOException {
        String module = "nsdp-" + library;
        List<String> current = List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
        // The test kit's JUnit is in no release's folder.
        List<String> released = Stream.concat(
                        releasedLibraries().stream().map(Path::toString),
                        current.stream().filter(entry -> entry.contains("junit")))
                .toList();

        ApiComparison comparison = ApiComparison.of(
                jars(release().resolve(module + "/target")).get(0),
                released,
                ROOT.resolve(module + "/target/" + module + "-" + System.getProperty("nsdp.version") + ".jar"),
                current);

        assertFalse(comparison.classes().isEmpty(), "nothing was compared");
        assertEquals(List.of(), comparison.breaks());
    }

    @Test
    void itsCommandsFlagsComponentsAndParametersRemain() throws Exception {
        List<URL> locations = new ArrayList<>();
        for (Path jar : releasedLibraries()) {
            locations.add(jar.toUri().toURL());
        }
        try (URLClassLoader release =
                new URLClassLoader(locations.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Class<?> main = release.loadClass(Main.class.getName());
            List<String> commands = printed(main, COMMAND, "--help");
            assertTrue(commands.containsAll(List.of("solve", "check", "plugins", "compare")), commands.toString());
            for (String command : commands) {
                assertKept(main, "--[a-z-]+", command, "--help");
            }
            assertKept(main, "(?m)^ +[a-z0-9.-]+[:=]", "plugins");
        }
    }

    private static void assertKept(Class<?> released, String words, String... arguments) throws Exception {
        List<String> before = printed(released, words, arguments);
        assertFalse(before.isEmpty());
        List<String> after = printed(Main.class, words, arguments);
        assertEquals(
                List.of(), before.stream().filter(word -> !after.contains(word)).toList(), arguments[0]);
    }

    private static List<String> printed(Class<?> main, String words, String... arguments) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        main.getMethod("run", OutputStream.class, OutputStream.class, String[].class)
                .invoke(null, out, out, arguments);
        return Pattern.compile(words)
                .matcher(out.toString(StandardCharsets.UTF_8))
                .results()
                .map(MatchResult::group)
                .map(String::strip)
                .toList();
    }
}
