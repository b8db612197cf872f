package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.model.Fixtures.assertContains;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;

/** Each format, as editors and operating systems save it. */
class SavedFilesTest {
    @TempDir
    Path folder;

    private Path save(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(bytes);
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {".nsdp", ".dat-s", ".nl"})
    void everyEncodingAndLineEndGivesTheSameProblem(String extension) throws IOException {
        String clean = Fixtures.sample(extension);
        Problem expected = Fixtures.read(extension, clean);
        String text = clean.replaceFirst("\n", " # Größe – €\n\n")
                .replace("\n1 ", "\n\t1\u00a0")
                .stripTrailing();
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252")) {
            for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
                for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                    byte[] bytes = (mark + text.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
                    Fixtures.assertSameProblem(expected, ProblemFiles.read(save("a" + extension, bytes)));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({".nsdp, tr", ".dat-s, de", ".nl, tr"})
    void gzipUpperCaseAndTheLocaleChangeNothing(String extension, String language) throws IOException {
        String clean = Fixtures.sample(extension);
        String text = extension.equals(".nsdp")
                ? clean.replace("minimize", "MINIMIZE").replace("symmetric", "SYMMETRIC")
                : clean;
        Path file =
                save(("a" + extension + ".gz").toUpperCase(Locale.ROOT), gzip(text.getBytes(StandardCharsets.UTF_16)));
        Problem expected = Fixtures.read(extension, clean);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            Fixtures.assertSameProblem(expected, ProblemFiles.read(file));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void linesAreCountedAsAnEditorShowsThem() {
        Fixtures.assertRefused(".nsdp", "\uFEFFvar x\r\n\r\nx >= 0\rx >= y", 4, "'y'");
    }

    @Test
    void unusableFilesAreNamed() throws IOException {
        byte[] packed = gzip(Fixtures.sample(".nl").getBytes(StandardCharsets.UTF_8));
        assertUnusable(folder.resolve("missing.nsdp"), "no such file");
        assertUnusable(Files.createDirectory(folder.resolve("folder.nl")), "folder");
        assertUnusable(save("model.txt", new byte[1]), "must be .nsdp");
        assertUnusable(save("cut.nl.gz", Arrays.copyOf(packed, packed.length / 2)), "damaged or cut short");
        assertUnusable(save("empty.nsdp", new byte[0]), "no variable");
        Path whole = save("whole.nl.gz", packed);
        assertContains(
                "no param 'n'",
                assertThrows(InvalidInputException.class, () -> ProblemFiles.read(whole, Map.of("n", "1")))
                        .getMessage());
    }

    @Test
    void textThatUnpacksBeyondTheHeapIsRefused() throws IOException {
        byte[] member = gzip(new byte[1 << 20]);
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        for (int k = 0; k < 1100; k++) {
            members.write(member);
        }
        assertUnusable(save("huge.nsdp.gz", members.toByteArray()), "the text");
    }

    private static void assertUnusable(Path file, String reason) {
        String message = assertThrows(InvalidInputException.class, () -> ProblemFiles.read(file))
                .getMessage();
        assertTrue(message.startsWith(file + ":"), message);
        assertContains(reason, message);
    }
}
