package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertSameProblem;
import static org.nsdp.model.Fixtures.names;
import static org.nsdp.model.ProblemFiles.parseModel;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Warning;

/** The binary form, names and integers. The system tests check the binary form and solutions against AMPL's library. */
class AmplFileTest {
    @TempDir
    Path folder;

    /** Lays out items as the binary form does: a letter, an int, a double with its point, or a short after a tilde. */
    private static byte[] binary(char form, ByteOrder order) {
        String header = form + "3 1 1 0\n2 1 1 0 0\n1 1\n0 0\n2 2 2\n0 0 " + (order == ByteOrder.BIG_ENDIAN ? 2 : 1)
                + " 1\n0 0 0 0 0\n1 0\n0 0\n1 0 0 0 0\n";
        String items =
                "S 4 1 1 w 0 2.5 S 1 1 1 w 0 3 V 2 1 0 1 3.0 o 41 v 0 C 0 o 2 v 2 s ~4 O 0 1 o 54 3 v 2 l 70000 n 0.5"
                        + " d 1 0 7.0 x 1 1 2.5 r '0 1.0 9.0 b '3 '2 -1.0 k 1 1 J 0 1 0 6.0";
        ByteBuffer bytes = ByteBuffer.allocate(500).order(order).put(header.getBytes(StandardCharsets.UTF_8));
        for (String item : (form == 'z' ? items.replace("o ", "o ~") : items).split(" ", -1)) {
            if (item.matches("'?[A-Za-z]|'\\d")) {
                bytes.put((byte) item.charAt(item.length() - 1));
            } else if (item.startsWith("~")) {
                bytes.putShort(Short.parseShort(item.substring(1)));
            } else if (item.contains(".")) {
                bytes.putDouble(Double.parseDouble(item));
            } else {
                bytes.putInt(Integer.parseInt(item));
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    @ParameterizedTest
    @CsvSource({"b, false", "b, true", "z, false"})
    void theBinaryFormIsTheProblemThatItStates(char form, boolean bigEndian) throws IOException {
        Path file = Files.write(
                folder.resolve("p.nl"), binary(form, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
        assertSameProblem(
                parseModel(
                        "var x(2) >= [-Inf -1] start [0 2.5]\nlet u = 3*x(2) + sin(x(1))\nmaximize u + 70000.5\n1 <= 4*u + 6*x(1) <= 9"),
                ProblemFiles.read(file));
    }

    @Test
    void aBinaryFileThatEndsEarlyIsRefused() throws IOException {
        byte[] whole = binary('b', ByteOrder.LITTLE_ENDIAN);
        for (int length = 1; length < whole.length; length++) {
            Path file = Files.write(folder.resolve("p.nl"), Arrays.copyOf(whole, length));
            assertContains(
                    "p.nl",
                    assertThrows(InvalidInputException.class, () -> ProblemFiles.read(file))
                            .getMessage());
        }
    }

    @Test
    void namesComeFromTheFilesBesideItWithNoControlCharacter() throws IOException {
        Path file = Files.writeString(folder.resolve("p.nl"), Fixtures.sample(".nl"));
        Files.writeString(folder.resolve("p.row"), "demand['New York']\u001b[2J\r\nprofit\r\n");
        Files.writeString(folder.resolve("p.col"), "make[steel bar]\nmake[\u202ecoil\u0007]");
        Problem problem = ProblemFiles.read(file);
        assertEquals("demand['New York']?[2J (lower)", names(problem).get(0));
        assertEquals(List.of("make[steel bar]", "make[ coil?]"), List.of(problem.entryName(0), problem.entryName(1)));
        assertEquals("x", problem.variables().get(0).name());

        Files.writeString(folder.resolve("p.col"), "one\ntwo\nthree\n");
        assertContains(
                "3 names for 2 variables",
                ProblemFiles.read(file).warnings().get(0).message());
    }

    @Test
    void aLabelMayHaveSpaces() {
        Problem problem = Fixtures.read(".nl", Fixtures.sample(".nl").replace("# budget", "#demand[New York]\u009b"));
        assertEquals("demand[New York]? (upper)", names(problem).get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {".nl", ".dat-s"})
    void integersAreRelaxedOnlyOnRequestAndWithAWarning(String extension) throws IOException {
        String continuous = Fixtures.sample(extension);
        String text = extension.equals(".nl")
                ? continuous.replace("0 0 0 0 0\n 2 2", "0 0 0 0 1\n 2 2")
                : continuous + "*INTEGER\n*1\n*2\n";
        Path file = Files.writeString(folder.resolve("p" + extension), text);
        assertContains(
                "--relax-integers",
                assertThrows(FileFormatException.class, () -> ProblemFiles.read(file))
                        .reason());
        Problem relaxed = ProblemFiles.read(
                file, ReadOptions.builder().relaxIntegers(true).build());
        assertSameProblem(Fixtures.read(extension, continuous), relaxed);
        assertEquals(
                List.of("INTEGERS_RELAXED"),
                relaxed.warnings().stream().map(Warning::code).toList());
    }
}
