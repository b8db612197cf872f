package org.nsdp.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.nsdp.api.InvalidInputException;

/**
 * The problem sets, one folder each. A file is looked for among the user's and then among the bundled ones, which hold
 * the table of every set but only the problems that were written for this project.
 */
record ProblemSets(Path bundled, Path fetched) {
    private static final String TABLE = "expected.tsv";
    private static final List<String> COLUMNS =
            List.of("file", "status", "objective", "violation", "tolerance", "match");

    /** Returns the names of the sets, in alphabetical order. */
    List<String> names() throws IOException {
        TreeSet<String> names = new TreeSet<>();
        for (Path root : Stream.of(bundled, fetched).filter(Files::isDirectory).toList()) {
            try (Stream<Path> folders = Files.list(root)) {
                folders.filter(folder -> Files.exists(folder.resolve(TABLE)))
                        .forEach(folder -> names.add(folder.getFileName().toString()));
            }
        }
        return List.copyOf(names);
    }

    /** Returns the problems of a set whose files are there. */
    List<Expected> present(String set) throws IOException {
        return listed(set).stream().filter(each -> Files.exists(each.file())).toList();
    }

    /** Returns every problem that a set's table lists. */
    List<Expected> listed(String set) throws IOException {
        Path table = find(set, TABLE);
        if (!Files.exists(table)) {
            throw new InvalidInputException("no set is named '" + set + "'; known: " + String.join(", ", names()));
        }
        // A spreadsheet may have put a byte order mark first, and written the sources in another encoding.
        List<String> lines = new String(Files.readAllBytes(table), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .toList();
        if (lines.isEmpty() || !(lines.get(0).strip() + "\t").startsWith(String.join("\t", COLUMNS) + "\t")) {
            throw new InvalidInputException(table + ", line 1: the columns must be " + String.join(", ", COLUMNS)
                    + ", with tabs between them, in UTF-8");
        }
        List<Expected> problems = new ArrayList<>();
        for (int k = 1; k < lines.size(); k++) {
            try {
                if (!lines.get(k).isBlank()) {
                    problems.add(row(set, lines.get(k).split(" *\t *", -1)));
                }
            } catch (IllegalArgumentException | InvalidInputException malformed) {
                throw new InvalidInputException(table + ", line " + (k + 1) + ": " + malformed.getMessage(), malformed);
            }
        }
        if (problems.isEmpty()) {
            throw new InvalidInputException(table + ": no problem is listed");
        }
        return problems;
    }

    private Expected row(String set, String[] cells) {
        if (cells.length < COLUMNS.size()) {
            throw new InvalidInputException(cells.length + " cells where " + COLUMNS.size() + " are needed");
        }
        return new Expected(
                find(set, cells[0]),
                cells[1],
                cells[1].equals("UNBOUNDED") ? Double.NaN : number(cells[2]),
                number(cells[3]),
                number(cells[4]),
                match(cells[5].strip()));
    }

    private static double number(String cell) {
        try {
            return new BigDecimal(cell).doubleValue();
        } catch (NumberFormatException malformed) {
            throw new InvalidInputException("'" + cell + "' is no number", malformed);
        }
    }

    private static Expected.Match match(String cell) {
        return Stream.of(Expected.Match.values())
                .filter(match ->
                        match.name().equals(cell.toUpperCase(Locale.ROOT).replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "the match must be equal, or-lower, reaches, honest or local, not '" + cell + "'"));
    }

    private Path find(String set, String file) {
        Path users = fetched.resolve(set).resolve(file);
        Path ours = bundled.resolve(set).resolve(file);
        return (Files.exists(users) || !Files.exists(ours) ? users : ours)
                .toAbsolutePath()
                .normalize();
    }
}
