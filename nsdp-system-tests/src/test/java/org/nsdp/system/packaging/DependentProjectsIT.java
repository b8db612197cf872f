package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Builds other people's projects against this build's jars and POMs. Their local repository has its own org/nsdp and
 * links to the user's for all else, so nothing is installed and nothing is fetched twice.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a Unix shell and symbolic links")
class DependentProjectsIT {
    private static final List<String> LIBRARIES =
            List.of("api", "linalg", "testkit", "qsdp-ipm", "qsdp-ojalgo", "hessian", "core", "model", "cli");

    @TempDir
    static Path repository;

    @TempDir
    Path folder;

    @BeforeAll
    static void stageRepository() throws IOException {
        Path users = Path.of(System.getProperty("nsdp.repository"));
        linkAllBut("org", users, repository);
        linkAllBut("nsdp", users.resolve("org"), repository.resolve("org"));
        for (String library : LIBRARIES) {
            String name = "nsdp-" + library + "-" + Shell.VERSION;
            Path place = Files.createDirectories(repository.resolve("org/nsdp/nsdp-" + library + "/" + Shell.VERSION));
            Files.copy(built(library, ".jar"), place.resolve(name + ".jar"));
            Files.copy(leanPom(library), place.resolve(name + ".pom"));
        }
    }

    private static void linkAllBut(String exception, Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.filter(each -> !each.endsWith(exception)).toList()) {
                Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
            }
        }
    }

    @AfterAll
    static void unlink() throws IOException {
        try (Stream<Path> entries = Files.walk(repository, 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static Path built(String library, String ending) {
        return Shell.ROOT.resolve("nsdp-" + library + "/target/nsdp-" + library + "-" + Shell.VERSION + ending);
    }

    private static Path leanPom(String library) {
        return Shell.ROOT.resolve("nsdp-" + library + "/target/lean-pom.xml");
    }

    private void mavenPackage() throws Exception {
        String maven = "MAVEN_OPTS=-XX:TieredStopAtLevel=1 '" + System.getProperty("maven.home") + "/bin/mvn'";
        String offline = System.getProperty("nsdp.offline").equals("offline=true") ? " --offline" : "";
        Shell.run(folder, maven + offline + " --batch-mode -Dmaven.repo.local='" + repository + "' package")
                .expect(0, "BUILD SUCCESS");
    }

    private void copyProject(Path project) throws IOException {
        try (Stream<Path> files = Files.walk(project)) {
            for (Path file : files.filter(
                            each -> Files.isRegularFile(each) && !each.startsWith(project.resolve("target")))
                    .toList()) {
                Path copy = folder.resolve(project.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    @Test
    void everyLibraryHasSourcesJavadocAndALeanPom() throws IOException {
        for (String library : LIBRARIES) {
            assertTrue(
                    Files.exists(built(library, "-sources.jar")) && Files.exists(built(library, "-javadoc.jar")),
                    library);
            String pom = Files.readString(leanPom(library));
            assertFalse(
                    pom.contains("<parent>") || pom.contains("<build>") || pom.contains("jqwik") || pom.contains("${"),
                    pom);
        }
    }

    @Test
    void aProjectOnCoreAndModelRunsTheReadmeExample() throws Exception {
        Files.writeString(
                folder.resolve("pom.xml"),
                Files.readString(Path.of("src/test/consumer/pom.xml")).replace("@VERSION@", Shell.VERSION));
        Path sources = Files.createDirectories(folder.resolve("src/main/java"));
        Files.writeString(
                sources.resolve("Example.java"),
                Shell.blocks("README.md", "java").get(0));
        mavenPackage();
        Shell run = Shell.run(folder, "\"$JAVA_HOME/bin/java\" -jar target/consumer-1.jar")
                .expect(0, "OPTIMAL");
        assertEquals("", run.err());
    }

    @Test
    void thePluginTemplateBuildsElsewhereAndIsUsed() throws Exception {
        copyProject(Shell.ROOT.resolve("nsdp-examples/plugin-template"));
        mavenPackage();
        Files.writeString(
                folder.resolve("model.nsdp"),
                "var x(2) start 2\nminimize exp(x(1)) + x(2)^2\n[x(1), 1; 1, x(2)] >> 0\n");
        Shell.run(folder, "\"$NSDP\" solve --json --plugin target/*.jar --hessian barzilai-borwein model.nsdp")
                .expect(0, "\"status\":\"OPTIMAL\"", "\"hessian\":\"barzilai-borwein\"");
    }
}
