package org.nsdp.system.packaging;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Stream;

/** The zip that the build made, unpacked once into a folder with a space in its name. */
final class Distribution {
    private static Path home;

    private Distribution() {}

    static synchronized Path home() throws IOException {
        if (home == null) {
            Path folder = Path.of("target/unpacked zip").toAbsolutePath();
            unpack(folder);
            home = folder.resolve("nsdp-" + Shell.VERSION);
            makeArchive();
        }
        return home;
    }

    /** The first start writes into the folder, which must be over before tests that run at once copy or search it. */
    private static void makeArchive() throws IOException {
        ProcessBuilder first = new ProcessBuilder(home.resolve("bin/nsdp").toString(), "--version")
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        first.environment().put("JAVA_HOME", System.getProperty("java.home"));
        first.environment().remove("NSDP_NO_ARCHIVE");
        first.start().onExit().join();
    }

    static Path launcher() throws IOException {
        return home().resolve("bin/nsdp");
    }

    private static void unpack(Path folder) throws IOException {
        Path zip = Shell.ROOT.resolve("nsdp-cli/target/nsdp-" + Shell.VERSION + ".zip");
        try (FileSystem archive = FileSystems.newFileSystem(zip, Map.of("enablePosixFileAttributes", true));
                Stream<Path> entries = Files.walk(archive.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path target = folder.resolve(entry.toString().substring(1));
                Files.createDirectories(target.getParent());
                Files.setPosixFilePermissions(
                        Files.copy(entry, target, StandardCopyOption.REPLACE_EXISTING),
                        Files.getPosixFilePermissions(entry));
            }
        }
    }
}
