package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.nsdp.linalg.DenseKernels;

/** Builds other people's projects, from the lines that the manual gives them, against this build's jars and POMs. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a Unix shell and symbolic links")
class DependentProjectsIT {
    private static final String PAGE = "docs/dependency.md";
    private static final String JAVA = "\"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 ";
    private static final String KERNELS = "OpenBLAS " + DenseKernels.usesOpenBlas();

    /** Prints what a program has got. */
    private static final String PROBE = """
            package app;
            public class Example {
                public static void main(String[] arguments) {
                    var solver = org.nsdp.core.Solver.create();
                    var result = solver.solve(org.nsdp.model.ProblemFiles.parseModel("var x; minimize x; [x, 1; 1, x] >> 0"));
                    System.out.println(result.status() + " by " + result.components().get(org.nsdp.api.ComponentKind.QSDP));
                    solver.components().forEach(component -> System.out.println("has " + component.name()));
                    System.out.println("OpenBLAS " + org.nsdp.linalg.DenseKernels.usesOpenBlas());
                }
            }
            """;

    @TempDir
    static Path folder;

    private static StagedRepository repository;

    /** One run of Maven builds them all, which saves its start for each. */
    @BeforeAll
    static void buildProjects() throws Exception {
        repository = StagedRepository.in(folder.resolve("repository"));
        List<String> xml = Shell.blocks(PAGE, "xml");
        String second =
                xml.get(0).substring(xml.get(0).lastIndexOf("<dependency>")).replace("model", "qsdp-ojalgo");
        List<String> projects = new ArrayList<>(List.of(
                consumer("plain", xml.get(0), ""),
                consumer(
                        "shaded",
                        xml.get(0).replace("</dependency>", xml.get(1) + "</dependency>") + second,
                        xml.get(2)),
                example("plugin-template"),
                example("plugin-auglag")));
        if (isInstalled("csdp")) {
            projects.add(example("plugin-csdp"));
        }
        Files.writeString(
                folder.resolve("pom.xml"),
                "<project><modelVersion>4.0.0</modelVersion><groupId>com.example</groupId><artifactId>all</artifactId>"
                        + "<version>1</version><packaging>pom</packaging><modules><module>"
                        + String.join("</module><module>", projects) + "</module></modules></project>");
        Files.writeString(
                folder.resolve("model.nsdp"),
                "var x(2) start 2\nminimize exp(x(1)) + x(2)^2\n[x(1), 1; 1, x(2)] >> 0\n");
        String maven = "MAVEN_OPTS=-XX:TieredStopAtLevel=1 '" + System.getProperty("maven.home") + "/bin/mvn'";
        String offline = System.getProperty("nsdp.offline").equals("offline=true") ? " --offline" : "";
        Shell.run(
                        folder,
                        maven + offline + " --batch-mode -DargLine=-XX:TieredStopAtLevel=1 -Dmaven.repo.local='"
                                + repository.root() + "' package")
                .expect(0, "BUILD SUCCESS");
    }

    @AfterAll
    static void unlink() throws IOException {
        repository.close();
    }

    private static boolean isInstalled(String program) throws Exception {
        return Shell.run(folder, "command -v " + program).status() == 0;
    }

    private static String consumer(String name, String dependencies, String plugins) throws IOException {
        Path sources = Files.createDirectories(folder.resolve(name + "/src/main/java/app"));
        Files.writeString(sources.resolve("Example.java"), PROBE);
        Files.writeString(
                sources.resolveSibling("Example.java"),
                Shell.blocks("README.md", "java").get(0));
        Files.writeString(
                folder.resolve(name + "/pom.xml"),
                Files.readString(Path.of("src/test/consumer/pom.xml"))
                        .replace("@NAME@", name)
                        .replace("@DEPENDENCIES@", dependencies)
                        .replace("@PLUGINS@", plugins));
        return name;
    }

    private static String example(String name) throws IOException {
        Path project = Distribution.home().resolve("nsdp-examples").resolve(name);
        try (Stream<Path> files = Files.walk(project)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(name).resolve(project.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        return name;
    }

    /** Returns the jars that Maven resolved for the plain project. */
    private static List<String> libraries() throws IOException {
        try (JarFile jar =
                new JarFile(folder.resolve("plain/target/plain-1.jar").toFile())) {
            return List.of(
                    jar.getManifest().getMainAttributes().getValue("Class-Path").split(" ", -1));
        }
    }

    @Test
    void everyLibraryHasSourcesJavadocAndALeanPom() throws IOException {
        for (String library : StagedRepository.LIBRARIES) {
            assertTrue(Files.exists(StagedRepository.built(library, "-sources.jar")), library);
            assertTrue(Files.exists(StagedRepository.built(library, "-javadoc.jar")), library);
            String pom = Files.readString(StagedRepository.leanPom(library));
            assertFalse(
                    pom.contains("<parent>") || pom.contains("<build>") || pom.contains("jqwik") || pom.contains("${"),
                    pom);
        }
    }

    @Test
    void aMavenProjectRunsTheReadmeExampleAndGetsOpenBlas() throws Exception {
        String java = JAVA + "-cp plain/target/plain-1.jar ";
        assertEquals(
                "", Shell.run(folder, java + "Example").expect(0, "OPTIMAL").err());
        Shell.run(folder, java + "app.Example").expect(0, KERNELS);
    }

    @Test
    void aLeanShadedJarHasEveryComponent() throws Exception {
        Shell.run(folder, JAVA + "-cp shaded/target/shaded-1.jar app.Example")
                .expect(0, "OPTIMAL by ipm", "has ojalgo", "OpenBLAS false");
    }

    @Test
    void theOnlySubsolverIsTheDefaultAndWithNoneTheErrorSaysWhereToLook() throws Exception {
        String java = JAVA + "-cp plain/target/classes:"
                + libraries().stream().filter(jar -> !jar.contains("qsdp-ipm")).collect(Collectors.joining(":"));
        String ojalgo = "$(ls \"${NSDP%/bin/nsdp}\"/lib/*ojalgo* | tr '\\n' :)";
        Shell.run(folder, java + ":\"" + ojalgo + "\" app.Example").expect(0, "OPTIMAL by ojalgo");
        Shell.run(folder, java + " app.Example 2>&1").expect(1, "META-INF/services/org.nsdp.spi.QsdpSolverProvider");
    }

    @Test
    void aModuleRunsOnTheModulePath() throws Exception {
        Path project = Files.createDirectories(folder.resolve("modular/lib")).getParent();
        Files.writeString(
                project.resolve("module-info.java"), Shell.blocks(PAGE, "java").get(0));
        Files.writeString(project.resolve("Example.java"), PROBE);
        Shell.run(
                        project,
                        "cp " + String.join(" ", libraries())
                                + " lib && \"$JAVA_HOME/bin/javac\" -p lib -d lib/app *.java")
                .expect(0);
        String command = Shell.blocks(PAGE, "sh").get(0).strip().replaceFirst("java ", "");

        Shell.run(project, JAVA + command).expect(0, "OPTIMAL by ipm", KERNELS);
        String option = "--add-modules ALL-MODULE-PATH";
        Shell.run(project, JAVA + command.replace(option, "") + " 2>&1").expect(1, option);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void aGradleProjectGetsOpenBlas() throws Exception {
        assumeTrue(isInstalled("gradle"), "Gradle is not installed");
        assumeTrue(Runtime.version().feature() == 17, "Debian's Gradle runs on no later Java");
        Path project = Files.createDirectory(folder.resolve("gradle"));
        Files.writeString(
                project.resolve("build.gradle"),
                "apply plugin: 'java'\n" + Shell.blocks(PAGE, "groovy").get(0)
                        + "task jars { doLast { file('jars').text = configurations.runtimeClasspath.asPath } }\n");

        Shell.run(
                        project,
                        "GRADLE_OPTS=-XX:TieredStopAtLevel=1 gradle --offline --no-daemon --gradle-user-home home -Dmaven.repo.local='"
                                + repository.root() + "' jars && " + JAVA
                                + "-cp \"../plain/target/classes:$(cat jars)\" app.Example")
                .expect(0, "OPTIMAL by ipm", KERNELS);
    }

    @Test
    void thePluginTemplateIsUsed() throws Exception {
        Shell.run(
                        folder,
                        "\"$NSDP\" solve --json --plugin plugin-template/target/*.jar --hessian barzilai-borwein model.nsdp")
                .expect(0, "\"status\":\"OPTIMAL\"", "\"hessian\":\"barzilai-borwein\"");
    }

    @Test
    void theExampleMethodSolvesAFeasibleAndAnInfeasibleProblem() throws Exception {
        solvesThePapersTwo("--plugin plugin-auglag/target/*.jar --method auglag", "method auglag");
    }

    @Test
    void csdpSolvesAFeasibleAndAnInfeasibleProblem() throws Exception {
        assumeTrue(isInstalled("csdp"), "CSDP is not installed");
        solvesThePapersTwo("--plugin plugin-csdp/target/*.jar --qsdp csdp", "qsdp csdp");
    }

    private static void solvesThePapersTwo(String options, String ran) throws Exception {
        Path models = Shell.ROOT.resolve("nsdp-examples/models/paper");

        // The paper's values: 2, and −1/3 at the least violation.
        Shell.run(
                        folder,
                        "\"$NSDP\" solve --quiet " + options + " '" + models + "/counterexample.nsdp' '" + models
                                + "/nactive.nsdp'")
                .expect(3, "OPTIMAL", "Objective 2", ran, "LEAST_VIOLATION", "Objective -0.3333");
    }
}
