package org.nsdp.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.ampl.AmplNames;
import org.nsdp.model.internal.ampl.AmplReader;
import org.nsdp.model.internal.data.Inputs;
import org.nsdp.model.internal.language.ModelReader;
import org.nsdp.model.internal.sdpa.SdpaReader;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.SourceException;

/**
 * Reads problems from files. The extension, in any case and before an optional {@code .gz}, gives the format:
 * {@code .nsdp} for a model, {@code .dat-s} or {@code .dat} for SDPA, and {@code .nl} for AMPL's text and binary forms.
 *
 * <p>Every method throws {@link InvalidInputException} for input that cannot be used, with a message that begins
 * with the file. It is a {@link FileFormatException} where the mistake has a line and a column.
 */
public final class ProblemFiles {
    private static final List<String> EXTENSIONS = List.of(".nsdp", ".dat-s", ".dat", ".nl");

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
        return read(file, setting(parameterOverrides));
    }

    /** Reads a problem, with data for a model's {@code param}s or with its integers relaxed. */
    public static Problem read(Path file, ReadOptions options) {
        String extension = extensionOf(file);
        if (extension.equals(".nl")) {
            return AmplFile.read(file, options).problem();
        }
        return read(new Source(file.toString(), TextFiles.readUtf8(file)), extension, options);
    }

    /** Reads a problem from the text of a model. Errors call it {@code model}. */
    public static Problem parseModel(String text) {
        return parseModel(text, Map.of());
    }

    /** Reads a problem from the text of a model, with overrides as {@link #read(Path, Map)} takes them. */
    public static Problem parseModel(String text, Map<String, String> parameterOverrides) {
        return parseModel(text, setting(parameterOverrides));
    }

    /** Reads a problem from the text of a model, with data for its {@code param}s. */
    public static Problem parseModel(String text, ReadOptions options) {
        return read(Source.ofText("model", text), ".nsdp", options);
    }

    private static ReadOptions setting(Map<String, String> expressions) {
        ReadOptions.Builder options = ReadOptions.builder();
        expressions.forEach(options::set);
        return options.build();
    }

    static Problem read(Source source, String extension, ReadOptions options) {
        Inputs inputs = guarded("", options::open);
        return guarded(source.name + ": ", () -> {
            if (extension.equals(".nsdp")) {
                return ModelReader.read(source, inputs);
            }
            inputs.requireNone();
            return extension.equals(".nl")
                    ? AmplReader.read(source, AmplNames.NONE, options.relaxIntegers)
                            .problem()
                    : SdpaReader.read(source, extension.equals(".dat"), options.relaxIntegers);
        });
    }

    /** Runs a reader, and gives its failures their public form. One with no place gets a prefix. */
    static <T> T guarded(String prefix, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (SourceException located) {
            throw new FileFormatException(located);
        } catch (InvalidInputException failure) {
            throw new InvalidInputException(prefix + failure.getMessage(), failure);
        } catch (OutOfMemoryError exhausted) {
            // Each large array is checked before it is made, but not their total. All of them are garbage by now.
            throw new InvalidInputException(
                    prefix + "the problem needs more than the "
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
                + " .dat-s or .dat (SDPA) or .nl (AMPL), with or without .gz");
    }
}
