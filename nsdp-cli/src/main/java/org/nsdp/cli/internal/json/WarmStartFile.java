package org.nsdp.cli.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.api.WarmStart;
import org.nsdp.api.internal.Text;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.console.Failure;
import org.nsdp.cli.internal.console.Terminal;
import org.nsdp.model.internal.TextFiles;

/** The results that {@code --warm-start} names, matched to problems by file, variable and constraint name. */
public final class WarmStartFile {
    private static final int MOST_NAMES = 5;

    private final String name;
    private final List<SavedResult> results = new ArrayList<>();

    private WarmStartFile(String name) {
        this.name = name;
    }

    /** Reads results that follow each other, or one array of them, however the text was saved. */
    public static WarmStartFile read(String name) {
        WarmStartFile file = new WarmStartFile(name);
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        try (JsonParser json = factory.createParser(TextFiles.readUtf8(Arguments.path(name)))) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    file.results.add(SavedResult.read(json));
                }
            }
        } catch (JsonProcessingException malformed) {
            throw file.refusal(describe(malformed));
        } catch (IOException unreadable) {
            throw file.refusal(Failure.reason(unreadable));
        }
        if (file.results.isEmpty()) {
            throw file.refusal("the file is empty; 'nsdp solve --json' writes a result");
        }
        return file;
    }

    private static String describe(JsonProcessingException malformed) {
        JsonLocation at = malformed.getLocation();
        String place = at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ";
        String cause = String.valueOf(malformed.getOriginalMessage());
        if (malformed instanceof JsonEOFException || cause.startsWith("Unexpected end-of-input")) {
            return place + "the file ends in the middle of a result";
        }
        // Jackson goes on to name its own settings, which mean nothing to the user.
        return place
                + cause.replaceFirst("(?s)(: enable `| \\(not recognized as| \\(for \\w+ starting at|, from `).*", "");
    }

    /** Returns the start for one problem. What the result lacks keeps the problem's own start, with a warning. */
    public WarmStart startFor(String file, Problem problem, Terminal terminal) {
        SavedResult result = resultFor(file);
        if (result.variables.isEmpty()) {
            throw refusal("the result has no variables" + (result.status.isEmpty() ? "" : "; it is " + result.status));
        }
        double[] x = problem.start();
        List<String> missing = new ArrayList<>();
        boolean matched = false;
        for (int place = 0; place < problem.variables().size(); place++) {
            Variable variable = problem.variables().get(place);
            Optional<SavedValue> value = Optional.ofNullable(result.variables.get(variable.declaredName()))
                    .flatMap(saved -> saved.member(variable.listPosition()));
            if (value.isPresent()) {
                matched = true;
                copy(variable, matrix(variable, value.get()), x, problem.variableOffset(place));
            } else if (!variable.isHelper()) {
                missing.add(variable.name());
            }
        }
        if (!matched) {
            throw refusal(
                    "the result has the variables " + Text.list(List.copyOf(result.variables.keySet()), MOST_NAMES)
                            + ", but the problem has " + Text.list(missing, MOST_NAMES));
        }
        if (!missing.isEmpty()) {
            terminal.warning(about("no value for " + Text.list(missing, MOST_NAMES) + "; using the start in " + file));
        }
        return WarmStart.of(x, multipliers(result, problem, terminal));
    }

    /** Returns the only result; else the last for this path; else the only one for a file of this name. */
    private SavedResult resultFor(String file) {
        if (results.size() == 1) {
            return results.get(0);
        }
        List<SavedResult> namesakes = new ArrayList<>();
        for (int k = results.size() - 1; k >= 0; k--) {
            if (results.get(k).file.equals(file)) {
                return results.get(k);
            }
            if (lastName(results.get(k).file).equals(lastName(file))) {
                namesakes.add(results.get(k));
            }
        }
        if (namesakes.stream().map(each -> each.file).distinct().count() == 1) {
            return namesakes.get(0);
        }
        List<String> files = results.stream().map(each -> each.file).toList();
        throw refusal("cannot tell which result is for " + file + "; they are for " + Text.list(files, MOST_NAMES));
    }

    private static String lastName(String file) {
        return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    }

    private DMatrixRMaj matrix(Variable variable, SavedValue value) {
        try {
            return value.matrix();
        } catch (JsonProcessingException malformed) {
            throw refusal(describe(malformed) + ", in the value of " + variable.name());
        }
    }

    private void copy(Variable variable, DMatrixRMaj value, double[] x, int offset) {
        if (!fits(value, variable.rows(), variable.columns())) {
            throw refusal(variable.name() + " is " + value.numRows + " x " + value.numCols + " in the result, but "
                    + variable.rows() + " x " + variable.columns() + " in the problem");
        }
        for (int k = 0; k < value.getNumElements(); k++) {
            int row = k / variable.columns();
            int column = k % variable.columns();
            int index = variable.index(row, column);
            if (index < 0) {
                if (value.get(k) != 0) {
                    throw refusal(variable.name() + "(" + (row + 1) + ", " + (column + 1) + ") is not 0, but "
                            + variable.name() + " must be diagonal");
                }
                continue;
            }
            if (!Double.isFinite(value.get(k))) {
                throw refusal(variable.entryName(index) + " is not a finite number");
            }
            if (variable.shape() == Variable.Shape.SYMMETRIC
                    && Math.abs(value.get(k) - value.get(column, row)) > 1e-9 * (1 + Math.abs(value.get(k)))) {
                throw refusal(variable.entryName(index) + " differs from its mirror entry, but must be symmetric");
            }
            x[offset + index] = value.get(k);
        }
    }

    /** A flat array fits a row as well as a column. */
    private static boolean fits(DMatrixRMaj value, int rows, int columns) {
        return (value.numRows == rows && value.numCols == columns)
                || (rows == 1 && value.numCols == 1 && value.numRows == columns);
    }

    private Map<String, DMatrixRMaj> multipliers(SavedResult result, Problem problem, Terminal terminal) {
        Map<String, DMatrixRMaj> multipliers = new HashMap<>();
        List<String> misfits = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            DMatrixRMaj value = result.multipliers.get(constraint.name());
            if (value == null || !Arrays.stream(value.data).allMatch(Double::isFinite)) {
                continue;
            }
            if (fits(value, constraint.rows(), constraint.columns())) {
                multipliers.put(
                        constraint.name(), DMatrixRMaj.wrap(constraint.rows(), constraint.columns(), value.data));
            } else {
                misfits.add(constraint.name());
            }
        }
        if (!misfits.isEmpty()) {
            terminal.warning(about("multipliers of another size are left out: " + Text.list(misfits, MOST_NAMES)));
        }
        return multipliers;
    }

    private String about(String message) {
        return "--warm-start " + name + ": " + message;
    }

    private InvalidInputException refusal(String message) {
        return new InvalidInputException(about(message));
    }
}
