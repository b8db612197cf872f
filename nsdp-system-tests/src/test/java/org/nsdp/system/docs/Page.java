package org.nsdp.system.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * The {@code java} blocks of a Markdown page, as one program that runs in the project's root.
 *
 * <ul>
 *   <li>A block that declares a type is a file. Its {@code main} is run, a provider is listed in
 *       {@code META-INF/services}, and a contract test is run.
 *   <li>Any other block holds statements, which see the variables of the blocks before.
 *   <li>A block without imports gets those of the project's public packages.
 *   <li>A {@code text} block that comes next is what the block prints, where {@code ...} stands for anything.
 * </ul>
 */
final class Page {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final String SEPARATOR = "<end of block>";
    private static final Pattern FENCE = Pattern.compile("(?ms)^```(\\w*)\\R(.*?)^```");
    private static final Pattern TYPE =
            Pattern.compile("(?m)^(?:public |final )*(?:class|record|interface) (\\w+)(.*)");
    private static final Pattern PROVIDER = Pattern.compile("implements (\\w+Provider)");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;");
    private static final String IMPORTS = Stream.of(
                    "java.nio.file",
                    "java.time",
                    "java.util",
                    "java.util.concurrent.atomic",
                    "org.ejml.data",
                    "org.nsdp.api",
                    "org.nsdp.core",
                    "org.nsdp.model",
                    "org.nsdp.spi",
                    "org.nsdp.testkit")
            .map(name -> "import " + name + ".*; ")
            .collect(Collectors.joining());

    private record Block(String code, Optional<String> output) {}

    private final List<Block> blocks = new ArrayList<>();

    Page(String markdown) {
        var fences = FENCE.matcher(markdown).results().toList();
        for (int k = 0; k < fences.size(); k++) {
            if (fences.get(k).group(1).equals("java")) {
                boolean prints =
                        k + 1 < fences.size() && fences.get(k + 1).group(1).equals("text");
                blocks.add(new Block(
                        fences.get(k).group(2),
                        prints ? Optional.of(fences.get(k + 1).group(2)) : Optional.empty()));
            }
        }
    }

    void verify(Path folder) throws IOException, InterruptedException {
        assertFalse(blocks.isEmpty(), "the page has no Java");
        String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
        writeProgram(folder);
        compile(folder, classPath);
        String[] printed = run(folder, classPath).split(SEPARATOR, -1);
        for (int k = 0; k < blocks.size(); k++) {
            String actual = printed[k];
            blocks.get(k)
                    .output()
                    .ifPresent(shown -> assertTrue(
                            matches(shown, actual), "the page shows\n" + shown + "but it printed\n" + actual));
        }
    }

    private void writeProgram(Path folder) throws IOException {
        StringBuilder imports = new StringBuilder(IMPORTS);
        StringBuilder body = new StringBuilder();
        for (Block block : blocks) {
            Matcher type = TYPE.matcher(block.code());
            if (type.find()) {
                body.append(writeType(folder, type.group(1), type.group(2), block.code()));
            } else {
                IMPORT.matcher(block.code()).results().forEach(line -> imports.append(line.group()));
                body.append(IMPORT.matcher(block.code()).replaceAll(""));
            }
            body.append("System.out.print(\"").append(SEPARATOR).append("\");\n");
        }
        Files.writeString(
                folder.resolve("PageProgram.java"),
                imports + "class PageProgram { public static void main(String[] pageArguments) throws Throwable {\n"
                        + body + "}}");
    }

    /** Returns the statement that exercises the type. */
    private static String writeType(Path folder, String name, String header, String code) throws IOException {
        Files.writeString(folder.resolve(name + ".java"), IMPORT.matcher(code).find() ? code : IMPORTS + code);
        Matcher provider = PROVIDER.matcher(header);
        if (provider.find()) {
            Path list = Files.createDirectories(folder.resolve("META-INF/services"))
                    .resolve("org.nsdp.spi." + provider.group(1));
            Files.writeString(list, (Files.exists(list) ? Files.readString(list) : "") + name + "\n");
        }
        if (header.matches(".*extends \\w+Contract.*")) {
            return "for (var test : %1$s.class.getMethods()) if (test.isAnnotationPresent(org.junit.jupiter.api.Test.class)) test.invoke(new %1$s());\n"
                    .formatted(name);
        }
        return code.contains("static void main(") ? name + ".main(new String[0]);\n" : "";
    }

    private static void compile(Path folder, String classPath) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", classPath));
        try (Stream<Path> files = Files.list(folder)) {
            files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(arguments::add);
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertEquals(0, status, messages.toString(StandardCharsets.UTF_8));
    }

    private static String run(Path folder, String classPath) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dfile.encoding=UTF-8",
                        "-Dstdout.encoding=UTF-8",
                        "-Duser.language=en",
                        "-Duser.country=US",
                        "-cp",
                        classPath,
                        "PageProgram")
                .directory(ROOT.toFile())
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the page's program does not end");
        } finally {
            process.destroyForcibly();
        }
        assertEquals(0, process.exitValue(), Files.readString(folder.resolve("errors")));
        return Files.readString(output);
    }

    /** Compares up to white space. */
    private static boolean matches(String shown, String printed) {
        String pattern = Arrays.stream(shown.split("\\.\\.\\.", -1))
                .map(part -> Pattern.quote(part.strip().replaceAll("\\s+", " ")))
                .collect(Collectors.joining(".*"));
        return printed.strip().replaceAll("\\s+", " ").matches(pattern);
    }
}
