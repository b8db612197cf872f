package org.nsdp.system.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A local Maven repository that has this build's jars and POMs in org/nsdp, and links to the user's repository for all
 * else. So nothing is installed, and nothing is fetched twice.
 */
record StagedRepository(Path root) implements AutoCloseable {
    static final List<String> LIBRARIES =
            List.of("api", "linalg", "testkit", "qsdp-ipm", "qsdp-ojalgo", "hessian", "core", "model", "cli");

    static StagedRepository in(Path root) throws IOException {
        Path users = Path.of(System.getProperty("nsdp.repository"));
        linkAllBut("org", users, root);
        linkAllBut("nsdp", users.resolve("org"), root.resolve("org"));
        for (String library : LIBRARIES) {
            String name = "nsdp-" + library + "-" + Shell.VERSION;
            Path place = Files.createDirectories(root.resolve("org/nsdp/nsdp-" + library + "/" + Shell.VERSION));
            Files.copy(built(library, ".jar"), place.resolve(name + ".jar"));
            Files.copy(leanPom(library), place.resolve(name + ".pom"));
        }
        return new StagedRepository(root);
    }

    private static void linkAllBut(String exception, Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.filter(each -> !each.endsWith(exception)).toList()) {
                Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
            }
        }
    }

    static Path built(String library, String ending) {
        return Shell.ROOT.resolve("nsdp-" + library + "/target/nsdp-" + library + "-" + Shell.VERSION + ending);
    }

    static Path leanPom(String library) {
        return Shell.ROOT.resolve("nsdp-" + library + "/target/lean-pom.xml");
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> entries = Files.walk(root, 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }
}
