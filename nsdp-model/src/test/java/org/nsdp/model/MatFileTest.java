package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertMatrix;
import static org.nsdp.model.Fixtures.entriesOf;
import static org.nsdp.model.ProblemFiles.parseModel;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.internal.data.ArrayFile;

/** MAT files that are laid out here byte by byte, from MathWorks' "MAT-File Format". The system tests use SciPy's. */
class MatFileTest {
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int CHARACTERS = 4;
    private static final int SPARSE = 5;
    private static final int DOUBLE = 6;
    private static final int UINT8 = 9;
    private static final int LOGICAL = 0x200;
    private static final int COMPLEX = 0x800;

    @TempDir
    Path folder;

    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

    private byte[] element(int type, byte[]... parts) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        Stream.of(parts).forEach(data::writeBytes);
        int length = type == 15 ? data.size() : (data.size() + 7) / 8 * 8;
        return ByteBuffer.allocate(8 + length)
                .order(order)
                .putInt(type)
                .putInt(data.size())
                .put(data.toByteArray())
                .array();
    }

    private byte[] ints(int type, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
        bytes.asIntBuffer().put(values);
        return element(type, bytes.array());
    }

    private byte[] doubles(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(order);
        bytes.asDoubleBuffer().put(values);
        return element(9, bytes.array());
    }

    private byte[] array(String name, int flags, String shape, byte[]... contents) {
        int[] dimensions =
                Stream.of(shape.split("x")).mapToInt(Integer::parseInt).toArray();
        Stream<byte[]> head =
                Stream.of(ints(6, flags, 7), ints(5, dimensions), element(1, name.getBytes(StandardCharsets.UTF_8)));
        return element(14, Stream.concat(head, Stream.of(contents)).toArray(byte[][]::new));
    }

    private byte[] fields(String... names) {
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        both.writeBytes(ints(5, 5));
        both.writeBytes(element(
                1,
                Stream.of(names)
                        .map(name -> Arrays.copyOf(name.getBytes(StandardCharsets.UTF_8), 5))
                        .toArray(byte[][]::new)));
        return both.toByteArray();
    }

    private byte[] compressed(byte[] array) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream deflating = new DeflaterOutputStream(bytes)) {
            deflating.write(array);
        }
        return element(15, bytes.toByteArray());
    }

    private Path file(String name, byte[]... arrays) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(ByteBuffer.allocate(128)
                .order(order)
                .put("MATLAB 5.0 MAT-file".getBytes(StandardCharsets.UTF_8))
                .putShort(124, (short) 0x100)
                .putShort(126, (short) 0x4D49)
                .array());
        Stream.of(arrays).forEach(bytes::writeBytes);
        return Files.write(folder.resolve(name), bytes.toByteArray());
    }

    private Path everyKind() throws IOException {
        byte[] rows = ints(5, 1, 0);
        byte[] columns = ints(5, 0, 1, 1, 2);
        byte[] unsigned = ByteBuffer.allocate(16)
                .order(order)
                .putLong(Long.MIN_VALUE)
                .putLong(-1)
                .array();
        return file(
                "all.mat",
                compressed(array("A", DOUBLE, "2x2", doubles(1, 3, 2, 4))),
                array("packed", DOUBLE, "1x2", element(1, new byte[] {-1, 2})),
                array("flags", LOGICAL | UINT8, "2x1", element(2, new byte[] {1, 0})),
                array("whole", 12, "1x1", ints(5, -70_000)),
                compressed(array("S", SPARSE, "2x3", rows, columns, doubles(5, 6))),
                array("matlabMask", LOGICAL | SPARSE, "2x3", rows, columns, element(9, new byte[] {1, 1})),
                array("octaveMask", LOGICAL | UINT8, "2x3", rows, columns, doubles(1, 1)),
                compressed(array(
                        "cells",
                        CELL,
                        "1x2",
                        array("", DOUBLE, "1x1", doubles(7)),
                        array("", SPARSE, "2x3", rows, columns, doubles(5, 6)))),
                array("pages", DOUBLE, "1x2x2", doubles(1, 2, 3, 4)),
                array("z", COMPLEX | DOUBLE, "1x1", doubles(1), doubles(2)),
                compressed(array(
                        "s",
                        STRUCT,
                        "1x1",
                        fields("note", "in", "A"),
                        array("", CHARACTERS, "1x1", element(16, new byte[] {'x'})),
                        array("", STRUCT, "1x1", fields("B"), array("", DOUBLE, "1x1", doubles(8))),
                        array("", DOUBLE, "1x2", doubles(9, 10)))),
                array(
                        "many",
                        STRUCT,
                        "1x2",
                        fields("A", "B"),
                        array("", DOUBLE, "1x1", doubles(1)),
                        array("", DOUBLE, "1x1", doubles(2)),
                        array("", DOUBLE, "1x1", doubles(3)),
                        array("", DOUBLE, "1x2", doubles(4, 5))),
                array("top", SPARSE, "2x3", rows, columns, element(13, unsigned)),
                array("gap", DOUBLE, "2x1", doubles(1, Double.NaN)),
                array("huge", DOUBLE, "20000x20000"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyKindOfArrayIsRead(boolean bigEndian) throws IOException {
        order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Path file = everyKind();
        Map.of(
                        "A",
                        "1, 2; 3, 4",
                        "packed",
                        "-1, 2",
                        "flags",
                        "1; 0",
                        "whole",
                        "-70000",
                        "S",
                        "0, 0, 6; 5, 0, 0",
                        "matlabMask",
                        "0, 0, 1; 1, 0, 0",
                        "octaveMask",
                        "0, 0, 1; 1, 0, 0")
                .forEach((name, expected) -> assertMatrix(expected, entriesOf(DataFiles.matrix(file, name))));
        assertMatrix("0, 0, 6; 5, 0, 0", entriesOf(DataFiles.list(file, "cells").get(1)));
        assertMatrix("3, 4", entriesOf(DataFiles.list(file, "pages").get(1)));
        assertMatrix("0, 0, 18446744073709551615; 9223372036854775808, 0, 0", entriesOf(DataFiles.matrix(file, "top")));
    }

    @Test
    void aStructGivesItsFieldsAndAnArrayOfThemLists() throws IOException {
        Path file = everyKind();
        ReadOptions options = ReadOptions.builder()
                .fields(file, "many")
                .fields(file, "s")
                .data("C", file, "s.in.B")
                .build();
        assertArrayEquals(
                new double[] {9, 10, 2, 4, 5, 8},
                parseModel("param A, B, C\nvar x(6) start [A, B{1}, B{2}, C]", options)
                        .start());
        ReadOptions whole = ReadOptions.builder().data(file).build();
        assertContains(
                "--data " + file + ":many",
                assertThrows(FileFormatException.class, () -> parseModel("param Q\nvar x", whole))
                        .reason());
    }

    @Test
    void aGzippedFileIsRead() throws IOException {
        Path file = folder.resolve("all.mat.gz");
        try (OutputStream zipping = new GZIPOutputStream(Files.newOutputStream(file))) {
            Files.copy(everyKind(), zipping);
        }
        assertMatrix("9, 10", entriesOf(DataFiles.matrix(file, "s.A")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void versionFourIsRead(boolean bigEndian) throws IOException {
        int machine = bigEndian ? 1000 : 0;
        ByteBuffer bytes = ByteBuffer.allocate(200).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        IntStream.of(machine, 1, 1, 1, 2).forEach(bytes::putInt);
        bytes.put(new byte[] {'z', 0}).putDouble(1).putDouble(2);
        IntStream.of(machine + 30, 2, 2, 0, 2).forEach(bytes::putInt);
        bytes.put(new byte[] {'A', 0});
        IntStream.of(1, -3, 2, 4).forEach(entry -> bytes.putShort((short) entry));
        IntStream.of(machine + 2, 3, 3, 0, 2).forEach(bytes::putInt);
        bytes.put(new byte[] {'S', 0});
        IntStream.of(2, 1, 2, 1, 3, 3, 5, 6, 0).forEach(bytes::putDouble);
        Path file = Files.write(folder.resolve("old.mat"), Arrays.copyOf(bytes.array(), bytes.position()));
        assertMatrix("1, 2; -3, 4", entriesOf(DataFiles.matrix(file, "A")));
        assertMatrix("0, 0, 6; 5, 0, 0", entriesOf(DataFiles.matrix(file, "S")));
        assertContains(
                "complex",
                assertThrows(InvalidInputException.class, () -> DataFiles.matrix(file, "z"))
                        .getMessage());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "z | real and imaginary",
                "s | FILE.mat:s",
                "s.note | is text",
                "s.a | did you mean 'A'?",
                "A.B | is no struct",
                "many.A.B | array of structs",
                "gap | gap(2, 1) is NaN",
                "huge | 100000000 entries",
                "page | did you mean 'pages'?",
                "cells | DataFiles.list"
            })
    void anArrayThatCannotServeIsRefusedWithTheWayOut(String name, String reason) throws IOException {
        Path file = everyKind();
        assertContains(
                reason,
                assertThrows(InvalidInputException.class, () -> DataFiles.matrix(file, name))
                        .getMessage());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"# Created by Octave 7 | Octave's own", "1 2 3 | no MAT file"},
            quoteCharacter = '"')
    void anotherFormatIsRefusedWithTheWayOut(String start, String reason) throws IOException {
        Path file = Files.writeString(folder.resolve("other.mat"), start + " ".repeat(200));
        String message = assertThrows(InvalidInputException.class, () -> DataFiles.matrix(file))
                .getMessage();
        assertContains(reason, message);
        assertContains("'-v7'", message);
    }

    @Test
    void paramsTakeWhatIsSetThenWhatIsNamedThenTheLatestFile() throws IOException {
        String model = """
                param whole = 1; param A = 1/0; param S; param flags; param own = 9
                param cells, pages
                var x(7) start [whole, A, S, sum(flags), own, cells{1}, pages(1, 2, numel(pages))]""";
        ReadOptions options = ReadOptions.builder()
                .set("S", "A + 1")
                .data("S", Expression.constant(0))
                .data("A", Expression.constant(5))
                .data(everyKind())
                .data(file("later.mat", array("whole", DOUBLE, "1x1", doubles(3))))
                .build();
        Problem problem = parseModel(model, options);
        assertArrayEquals(new double[] {3, 5, 6, 1, 9, 7, 4}, problem.start());
        assertEquals(List.of(), problem.warnings());
    }

    @Test
    void dataThatMissTheirParamsAreNotPassedOverInSilence() throws IOException {
        ReadOptions options = ReadOptions.builder()
                .data(file("lower.mat", array("a", DOUBLE, "1x1", doubles(3))))
                .build();
        assertContains(
                "which has a",
                parseModel("param A = 1\nvar x", options).warnings().get(0).message());
        assertContains(
                "lower.mat has a",
                assertThrows(FileFormatException.class, () -> parseModel("param A\nvar x", options))
                        .reason());
        ReadOptions named =
                ReadOptions.builder().data("B", List.of(Expression.eye(2))).build();
        assertContains(
                "no param 'B'",
                assertThrows(InvalidInputException.class, () -> parseModel("var x", named))
                        .getMessage());
    }

    @Test
    void everyDamagedFileIsReadOrRefused() throws IOException {
        byte[] clean = Files.readAllBytes(everyKind());
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 150; trial++) {
            byte[] bytes = Arrays.copyOf(clean, trial % 10 == 0 ? random.nextInt(1, clean.length) : clean.length);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            ReadOptions options = ReadOptions.builder()
                    .data(Files.write(folder.resolve("damaged.mat"), bytes))
                    .build();
            try {
                // A is compressed, so its checksum guards it.
                Problem problem = parseModel(
                        "param A, packed, flags, whole, S, matlabMask, octaveMask, cells, pages, top\nvar x start sumsq(A)",
                        options);
                assertEquals(30, problem.start()[0]);
            } catch (InvalidInputException refusal) {
                assertContains("damaged.mat", refusal.getMessage());
            }
        }
    }

    @Test
    void aResultIsWrittenUnderNamesThatMatlabCanLoad() throws IOException {
        Problem problem = parseModel("var X(2, 3); var λ₁; var objective; var lambda1\nminimize abs(objective)");
        Path file = folder.resolve("result.mat");
        DataFiles.write(
                Result.builder(problem, Status.OPTIMAL, new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
                        .objective(11)
                        .build(),
                file);
        assertEquals(
                List.of("X", "lambda1_1", "objective_1", "lambda1", "objective", "status"),
                ArrayFile.open(file, "").names());
        Map.of("X", "1, 3, 5; 2, 4, 6", "lambda1_1", "7", "objective_1", "8", "objective", "11")
                .forEach((name, expected) -> assertMatrix(expected, entriesOf(DataFiles.matrix(file, name))));
    }
}
