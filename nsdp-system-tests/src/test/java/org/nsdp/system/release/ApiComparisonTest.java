package org.nsdp.system.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The comparison sees each kind of break, and lets a library grow. */
class ApiComparisonTest {
    @TempDir
    Path folder;

    private Path jar(String name, String open, String internal) throws IOException {
        Path classes = Files.createDirectory(folder.resolve(name));
        Path api = Files.writeString(classes.resolve("Api.java"), "package lib; public class Api {" + open + "}");
        Path inside = Files.writeString(
                classes.resolve("Inside.java"), "package lib.internal.deep; public class Inside {" + internal + "}");
        run("javac", "-proc:none", "-d", classes.toString(), api.toString(), inside.toString());
        Path jar = folder.resolve(name + ".jar");
        run("jar", "cf", jar.toString(), "-C", classes.toString(), "lib");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        assertEquals(0, ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments));
    }

    @Test
    void findsTheBreaksAndNothingElse() throws IOException {
        Path before = jar("before", """
                public void removed() {}
                public enum Colour { RED }
                public interface Service {}
                public interface Growing {}
                enum Hidden { ONE }
                interface Private { class Member {} }
                public static class Made { Made(int first) {} }
                """, "public void removed() {}");
        Path after = jar("after", """
                public void added() {}
                public enum Colour { RED, GREEN }
                public interface Service { void required(); }
                public interface Growing { default void optional() {} }
                enum Hidden { ONE, TWO }
                public enum Fresh { ONE }
                public static class Made { Made(long first) {} }
                """, "");

        assertEquals(
                List.of(
                        "lib.Api$Colour.GREEN: a new enum constant",
                        "lib.Api$Service.required: METHOD_ADDED_TO_INTERFACE",
                        "lib.Api.removed: METHOD_REMOVED"),
                ApiComparison.of(before, List.of(), after, List.of()).breaks().stream()
                        .sorted()
                        .toList());
    }
}
