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
import java.util.Locale;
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
        return Optional.of(checked("the report ", arguments.value(Flag.REPORT).orElseThrow(), arguments));
    }

    /** Returns the MAT file for the result, if one is asked for, having made sure that it can be written. */
    public static Optional<OutputFile> matFile(Arguments arguments) {
        if (!arguments.has(Flag.OUTPUT)) {
            return Optional.empty();
        }
        String name = arguments.value(Flag.OUTPUT).orElseThrow();
        if (!name.toLowerCase(Locale.ROOT).endsWith(".mat")) {
            throw Arguments.refusal(Flag.OUTPUT, "a name that ends in .mat", name);
        }
        if (arguments.files().size() > 1) {
            throw new InvalidInputException(Flag.OUTPUT + " holds one result, and there are "
                    + arguments.files().size() + " problems; solve them one at a time");
        }
        if (arguments.value(Flag.REPORT).equals(Optional.of(name))) {
            throw new InvalidInputException(Flag.OUTPUT + " and " + Flag.REPORT + " name the same file");
        }
        return Optional.of(checked("the result ", name, arguments));
    }

    /** Returns a file, having made sure that it can be written and is no input. Messages put its role before its name. */
    public static OutputFile checked(String role, String name, Arguments arguments) {
        List<String> inputs = new ArrayList<>(arguments.files());
        inputs.addAll(arguments.values(Flag.WARM_START));
        inputs.addAll(arguments.values(Flag.PLUGIN));
        inputs.addAll(DataOptions.files(arguments));
        try {
            Path path = Arguments.path(name).toAbsolutePath();
            OutputFile file = new OutputFile(role + name, Files.exists(path) ? replaceable(path, inputs) : path);
            Files.delete(Files.createFile(file.draft()));
            return file;
        } catch (IOException unwritable) {
            throw refusal(role + name, unwritable);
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
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    public void write(byte[] bytes) {
        Path draft = draft();
        try {
            try {
                Files.write(draft, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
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
        return new InvalidInputException("cannot write " + name + ": " + Failure.reason(cause), cause);
    }
}
