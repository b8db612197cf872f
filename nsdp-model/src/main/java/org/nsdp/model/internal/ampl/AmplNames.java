package org.nsdp.model.internal.ampl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.text.Source;

/** The names in STUB.row and STUB.col, one on each line: those of the constraints and objectives, and of the variables. */
public record AmplNames(List<String> rows, List<String> columns) {
    /** No names. */
    public static final AmplNames NONE = new AmplNames(List.of(), List.of());

    /** Reads the files that lie beside an .nl file. */
    public static AmplNames beside(Path file) {
        String stub = file.toString().replaceFirst("(?i)\\.nl(\\.gz)?$", "");
        return new AmplNames(lines(file, stub + ".row"), lines(file, stub + ".col"));
    }

    private static List<String> lines(Path sibling, String name) {
        Path file = sibling.getFileSystem().getPath(name);
        return Files.isRegularFile(file)
                ? TextFiles.readString(file)
                        .lines()
                        .map(Source::label)
                        .filter(line -> !line.isEmpty())
                        .toList()
                : List.of();
    }

    /** Returns the warning that a file of names belongs to another problem. */
    static Warning misfit(String extension, int names, int needed, String what) {
        return Warning.of(
                "UNUSED_DATA",
                "The " + extension + " file is not used: it has " + names + " names for " + needed + " " + what + ".");
    }
}
