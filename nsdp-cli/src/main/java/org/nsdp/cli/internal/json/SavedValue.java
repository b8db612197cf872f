package org.nsdp.cli.internal.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** A number, or arrays of them to any depth. Only the problem tells whether they are a matrix or a list of variables. */
final class SavedValue {
    /** The number, or the entries of an array of numbers. */
    private final double[] numbers;

    /** The entries of an array of arrays. */
    private final List<SavedValue> arrays;

    private final JsonLocation end;

    SavedValue(double[] numbers, List<SavedValue> arrays, JsonLocation end) {
        this.numbers = numbers;
        this.arrays = arrays;
        this.end = end;
    }

    /** Returns the member of a list at a position that counts from 1, if the list reaches so far. */
    Optional<SavedValue> member(List<Integer> position) {
        if (position.isEmpty()) {
            return Optional.of(this);
        }
        int index = position.get(0) - 1;
        if (index >= numbers.length + arrays.size()) {
            return Optional.empty();
        }
        SavedValue entry =
                arrays.isEmpty() ? new SavedValue(new double[] {numbers[index]}, List.of(), end) : arrays.get(index);
        return entry.member(position.subList(1, position.size()));
    }

    /** Returns a number, an array as a column, or an array of rows. */
    DMatrixRMaj matrix() throws JsonParseException {
        if (arrays.isEmpty()) {
            return DMatrixRMaj.wrap(numbers.length, 1, numbers);
        }
        int columns = arrays.get(0).numbers.length;
        for (SavedValue row : arrays) {
            if (!row.arrays.isEmpty()) {
                throw new JsonParseException(null, "expected a number, but found an array", row.arrays.get(0).end);
            }
            if (row.numbers.length != columns) {
                throw new JsonParseException(
                        null, "a row of length " + row.numbers.length + " follows one of length " + columns, row.end);
            }
        }
        DMatrixRMaj matrix = new DMatrixRMaj(arrays.size(), columns);
        for (int row = 0; row < arrays.size(); row++) {
            System.arraycopy(arrays.get(row).numbers, 0, matrix.data, row * columns, columns);
        }
        return matrix;
    }
}
