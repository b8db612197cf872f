package org.nsdp.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.ampl.AmplReader;
import org.nsdp.model.internal.language.ModelReader;
import org.nsdp.model.internal.sdpa.SdpaReader;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.SourceException;

/**
 * Reads problems from files. The extension, in any case and before an optional {@code .gz}, gives the format:
 * {@code .nsdp} for a model, {@code .dat-s} for sparse SDPA, and {@code .nl} for AMPL's text form.
 *
 * <p>Every method throws {@link InvalidInputException} for input that cannot be used, with a message that begins
 * with the file. It is a {@link FileFormatException} where the mistake has a line and a column.
 */
public final class ProblemFiles {
    private static final List<String> EXTENSIONS = List.of(".nsdp", ".dat-s", ".nl");

    private ProblemFiles() {}

    /** Reads a problem. */
    public static Problem read(Path file) {
        return read(file, Map.of());
    }

    /**
     * Reads a problem, with other values for some of a model's {@code param}s.
     *
     * @param parameterOverrides expressions by the name of the param that they replace; each may use the params before
     *     it, and a name that is no param's is an error
     */
    public static Problem read(Path file, Map<String, String> parameterOverrides) {
        String extension = extensionOf(file);
        return read(new Source(file.toString(), TextFiles.readUtf8(file)), extension, parameterOverrides);
    }

    /** Reads a problem from the text of a model. Errors call it {@code model}. */
    public static Problem parseModel(String text) {
        return parseModel(text, Map.of());
    }

    /** Reads a problem from the text of a model, with overrides as {@link #read(Path, Map)} takes them. */
    public static Problem parseModel(String text, Map<String, String> parameterOverrides) {
        return read(Source.ofText("model", text), ".nsdp", parameterOverrides);
    }

    static Problem read(Source source, String extension, Map<String, String> overrides) {
        try {
            if (extension.equals(".nsdp")) {
                return ModelReader.read(source, overrides);
            }
            ModelReader.requireKnown(overrides, List.of());
            return extension.equals(".nl") ? AmplReader.read(source) : SdpaReader.read(source);
        } catch (SourceException located) {
            throw new FileFormatException(located);
        } catch (InvalidInputException failure) {
            throw new InvalidInputException(source.name + ": " + failure.getMessage(), failure);
        } catch (OutOfMemoryError exhausted) {
            // Each large array is checked before it is made, but not their total. All of them are garbage by now.
            throw new InvalidInputException(
                    source.name + ": the problem needs more than the "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory that Java may use; grant more with JAVA_OPTS=-Xmx (in your own program, java -Xmx)");
        }
    }

    private static String extensionOf(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        for (String extension : EXTENSIONS) {
            if (name.endsWith(extension) || name.endsWith(extension + ".gz")) {
                return extension;
            }
        }
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new InvalidInputException(
                    file + (Files.exists(file) ? ": this is a folder, not a file" : ": there is no such file"));
        }
        throw new InvalidInputException(file + ": the extension does not tell the format; it must be .nsdp (model),"
                + " .dat-s (sparse SDPA) or .nl (AMPL), with or without .gz");
    }
}
