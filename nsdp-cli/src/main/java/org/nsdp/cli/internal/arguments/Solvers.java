package org.nsdp.cli.internal.arguments;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.cli.internal.console.Failure;
import org.nsdp.core.Solver;

/** Makes the solver, with the components of the jars that the user names. */
public final class Solvers {
    private static final String SERVICES = "META-INF/services/org.nsdp.spi.";
    private static @Nullable Solver standard;

    private Solvers() {}

    /** Starts to wire the standard solver, so that this overlaps with parsing the arguments. */
    public static void prepare() {
        Thread thread = new Thread(Solvers::standard, "nsdp-wiring");
        thread.setDaemon(true);
        // The main thread meets the same fault, and reports it.
        thread.setUncaughtExceptionHandler((failed, thrown) -> {});
        thread.start();
    }

    private static synchronized Solver standard() {
        if (standard == null) {
            standard = Solver.create();
        }
        return standard;
    }

    public static Solver load(List<String> jars) {
        if (jars.isEmpty()) {
            return standard();
        }
        List<URL> locations = new ArrayList<>();
        List<String> empty = new ArrayList<>();
        for (String jar : jars) {
            locations.add(inspect(jar, empty));
        }
        // Beside a plug-in, a jar with no components may be a library that it needs.
        if (empty.size() == jars.size()) {
            throw new InvalidInputException("--plugin " + String.join(", ", empty)
                    + ": no component found; a plug-in lists its providers in a file such as " + SERVICES
                    + "HessianStrategyProvider");
        }
        ClassLoader loader = new URLClassLoader(locations.toArray(new URL[0]), Solvers.class.getClassLoader());
        return Solver.builder().classLoader(loader).build();
    }

    private static URL inspect(String jar, List<String> empty) {
        Path path = Arguments.path(jar);
        if (Files.isDirectory(path)) {
            throw new InvalidInputException("--plugin " + jar + ": this is a folder, not a jar");
        }
        try (JarFile file = new JarFile(path.toFile())) {
            if (file.stream().noneMatch(entry -> entry.getName().startsWith(SERVICES) && entry.getSize() != 0)) {
                empty.add(jar);
            }
            return path.toRealPath().toUri().toURL();
        } catch (ZipException malformed) {
            throw new InvalidInputException(
                    "--plugin " + jar + ": not a jar (" + malformed.getMessage() + ")", malformed);
        } catch (IOException unreadable) {
            throw new InvalidInputException("--plugin " + jar + ": " + Failure.reason(unreadable), unreadable);
        }
    }
}
