package org.nsdp.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A problem file and its known answer: one row of a set's expected.tsv. */
record Expected(Path file, String status, double objective, double violation, double tolerance, boolean orLower) {
    /** Returns a set's problems by file name; none if the set is not there. */
    static Map<String, Expected> read(Path set) throws IOException {
        Map<String, Expected> problems = new LinkedHashMap<>();
        Path table = set.resolve("expected.tsv");
        List<String> lines = Files.exists(table) ? Files.readAllLines(table) : List.of("");
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split("\t", -1);
            double objective = cells[2].isEmpty() ? Double.NaN : Double.parseDouble(cells[2]);
            problems.put(
                    cells[0],
                    new Expected(
                            set.resolve(cells[0]).toAbsolutePath(),
                            cells[1],
                            objective,
                            Double.parseDouble(cells[3]),
                            Double.parseDouble(cells[4]),
                            cells[5].equals("or-lower")));
        }
        return problems;
    }

    String name() {
        return file.getFileName().toString().replaceFirst("\\..*", "");
    }

    boolean accepts(double found) {
        double miss = orLower ? found - objective : Math.abs(found - objective);
        return miss <= tolerance * (1 + Math.abs(objective));
    }

    boolean accepts(String foundStatus, double foundObjective, double foundViolation) {
        return status.equals(foundStatus)
                && accepts(foundObjective)
                && Math.abs(foundViolation - violation) <= 1e-5 * (1 + violation);
    }
}
