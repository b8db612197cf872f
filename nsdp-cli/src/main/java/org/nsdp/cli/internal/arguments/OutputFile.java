package org.nsdp.cli.internal.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.nsdp.api.InvalidInputException;
import org.nsdp.cli.internal.console.Failure;

/** A file that is written whole or not at all. */
public final class OutputFile {
    private final String name;
    private final Path target;

    private OutputFile(String name, Path target) {
        this.name = name;
        this.target = target;
    }

    /** Returns the report's file, if one is asked for, having made sure that it can be written. */
    public static Optional<OutputFile> report(Arguments arguments) {
        if (!arguments.has(Flag.REPORT)) {
            return Optional.empty();
        }
        String name = arguments.value(Flag.REPORT).orElseThrow();
        List<String> inputs = new ArrayList<>(arguments.files());
        inputs.addAll(arguments.values(Flag.WARM_START));
        inputs.addAll(arguments.values(Flag.PLUGIN));
        try {
            Path path = Arguments.path(name).toAbsolutePath();
            OutputFile file = new OutputFile(name, Files.exists(path) ? replaceable(path, inputs) : path);
            Files.delete(Files.createFile(file.draft()));
            return Optional.of(file);
        } catch (IOException unwritable) {
            throw refusal(name, unwritable);
        }
    }

    private static Path replaceable(Path path, List<String> inputs) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new IOException(Files.isDirectory(path) ? "it is a folder" : "it is not a regular file");
        }
        if (!Files.isWritable(path)) {
            throw new IOException("it is read-only");
        }
        for (String input : inputs) {
            if (Files.exists(Arguments.path(input)) && Files.isSameFile(path, Arguments.path(input))) {
                throw new IOException("it is one of the input files");
            }
        }
        // As in 'solve --report *.nsdp', where the first model would be taken for the report's name.
        if (path.toString().matches("(?is).*\\.(nsdp|dat-s|nl)(\\.gz)?")) {
            throw new IOException("that would overwrite a problem file");
        }
        return path.toRealPath();
    }

    public void write(String text) {
        Path draft = draft();
        try {
            try {
                Files.write(
                        draft,
                        text.getBytes(StandardCharsets.UTF_8),
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.SYNC);
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException unwritable) {
            throw refusal(name, unwritable);
        }
    }

    /** Returns a fresh name beside the target: a rename is atomic only within one file system. */
    private Path draft() {
        return target.resolveSibling(".nsdp-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp");
    }

    private static InvalidInputException refusal(String name, IOException cause) {
        return new InvalidInputException("cannot write the report " + name + ": " + Failure.reason(cause), cause);
    }
}
