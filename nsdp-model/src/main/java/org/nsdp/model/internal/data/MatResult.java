package org.nsdp.model.internal.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Result;
import org.nsdp.api.internal.Declared;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sinks;

/** Writes a result's variables, objective and status as a MAT file. */
public final class MatResult {
    private static final List<String> RESERVED = List.of("objective", "status");
    /** MATLAB takes 63 characters, of which some are kept for a number that tells namesakes apart. */
    private static final int LONGEST_STEM = 57;

    private static final int LONGEST_NAME = 63;

    private MatResult() {}

    /** Returns the bytes of the file. */
    public static byte[] toBytes(Result result) throws IOException {
        Mat5File file = Mat5.newMatFile();
        List<Declared> variables = Declared.all(result.problem());
        Set<String> taken = new HashSet<>(RESERVED);
        variables.forEach(variable -> taken.add(variable.name()));
        for (Declared variable : variables) {
            file.addArray(
                    arrayName(variable.name(), taken),
                    variable.isList() ? cells(result, variable) : array(result.variable(variable.first())));
        }
        file.addArray("objective", array(new DMatrixRMaj(new double[] {result.objective()})));
        file.addArray("status", Mat5.newString(result.status().name()));
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(file.getUncompressedSerializedSize()));
        Mat5.newWriter(Sinks.wrap(bytes).nativeOrder()).setDeflateLevel(0).writeMat(file);
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private static Array cells(Result result, Declared list) {
        Cell cells = Mat5.newCell(list.rows(), list.columns());
        for (int k = 0; k < list.count(); k++) {
            cells.set(k / list.columns(), k % list.columns(), array(result.variable(list.first() + k)));
        }
        return cells;
    }

    private static Array array(DMatrixRMaj value) {
        us.hebi.matlab.mat.types.Matrix array = Mat5.newNumerical(
                new int[] {value.numRows, value.numCols},
                MatlabType.Double,
                false,
                false,
                new HeapBuffers(Integer.MAX_VALUE));
        for (int i = 0; i < value.numRows; i++) {
            for (int j = 0; j < value.numCols; j++) {
                array.setDouble(i, j, value.get(i, j));
            }
        }
        return array;
    }

    /** Returns a variable's name if MATLAB can load it, and else a free one that spells it in ASCII. */
    private static String arrayName(String name, Set<String> taken) {
        if (name.matches("[A-Za-z]\\w*") && name.length() <= LONGEST_NAME && !RESERVED.contains(name)) {
            return name;
        }
        StringBuilder spelt = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKD)
                .codePoints()
                .forEach(character -> spelt.append(spell(character)));
        String stem = (spelt.toString().matches("[A-Za-z].*") ? "" : "x")
                + spelt.substring(0, Math.min(LONGEST_STEM, spelt.length()));
        String free = stem;
        for (int number = 1; !taken.add(free); number++) {
            free = stem + "_" + number;
        }
        return free;
    }

    private static String spell(int character) {
        if (character < 0x80) {
            return Character.isLetterOrDigit(character) ? Character.toString(character) : "_";
        }
        if (Character.UnicodeScript.of(character) != Character.UnicodeScript.GREEK) {
            return Character.getType(character) == Character.NON_SPACING_MARK
                    ? ""
                    : "u" + Integer.toHexString(character);
        }
        String title = Character.getName(character).replace("LAMDA", "LAMBDA");
        String letter = title.substring(title.lastIndexOf(' ') + 1).toLowerCase(Locale.ROOT);
        return Character.isUpperCase(character)
                ? Character.toUpperCase(letter.charAt(0)) + letter.substring(1)
                : letter;
    }
}
