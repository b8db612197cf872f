package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.nsdp.api.ComponentKind;

/** A folder that stands for a plug-in's jar: providers are compiled into it and listed as services. */
final class PluginFolder {
    private static final Map<ComponentKind, String> SERVICES = Map.of(
            ComponentKind.QSDP, "QsdpSolver",
            ComponentKind.HESSIAN, "HessianStrategy",
            ComponentKind.MERIT, "MeritFunction",
            ComponentKind.LINE_SEARCH, "LineSearch");

    private final Path folder;

    PluginFolder(Path folder) {
        this.folder = folder;
    }

    /** Returns the name of the class that {@link #write} makes for a kind. */
    static String className(ComponentKind kind, String stem) {
        return stem + SERVICES.get(kind);
    }

    /** Writes a provider of each kind, from a Java expression for its name and further members of its class. */
    void write(String stem, String name, String members) throws IOException {
        for (ComponentKind kind : ComponentKind.values()) {
            Files.writeString(folder.resolve(className(kind, stem) + ".java"), """
                    import org.nsdp.spi.*;
                    public class %1$s%2$s implements %2$sProvider {
                        public String name() { return %3$s; }
                        public String description() { return "Made for a test."; }
                        public %2$s create(Settings settings) { throw new IllegalStateException(); }
                        %4$s
                    }
                    """.formatted(
                            stem, SERVICES.get(kind), name, members));
        }
    }

    void compile() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
        try (Stream<Path> files = Files.list(folder)) {
            files.map(Path::toString).forEach(arguments::add);
        }
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));
    }

    /** Returns a loader that lists these providers of one kind, in this order, after the built-in ones. */
    URLClassLoader listing(ComponentKind kind, String... stems) throws IOException {
        Path root = Files.createTempDirectory(folder, "listing");
        Files.write(
                Files.createDirectories(root.resolve("META-INF/services"))
                        .resolve("org.nsdp.spi." + SERVICES.get(kind) + "Provider"),
                Arrays.stream(stems).map(stem -> className(kind, stem)).toList());
        return new URLClassLoader(
                new URL[] {root.toUri().toURL(), folder.toUri().toURL()}, Solver.class.getClassLoader());
    }
}
