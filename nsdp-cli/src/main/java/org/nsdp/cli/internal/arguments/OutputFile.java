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
import java.util.stream.Stream;
import org.nsdp.api.InvalidInputException;
import org.nsdp.cli.internal.console.Failure;

/** A file that is written whole or not at all. */
public final class OutputFile {
    private static final int MOST_LINKS = 40;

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
        OutputFile result = checked("the result ", name, arguments);
        if (report(arguments).filter(result::collidesWith).isPresent()) {
            throw new InvalidInputException(Flag.OUTPUT + " and " + Flag.REPORT + " name the same file");
        }
        return Optional.of(result);
    }

    /** Whether case tells names apart cannot be known of files that are yet to be made, so it is taken not to. */
    private boolean collidesWith(OutputFile other) {
        return target.toString().equalsIgnoreCase(other.target.toString()) || isSame(target, other.target);
    }

    private static boolean isSame(Path first, Path second) {
        try {
            return Files.exists(first) && Files.exists(second) && Files.isSameFile(first, second);
        } catch (IOException unknown) {
            return true;
        }
    }

    /** Returns a file, having made sure that it can be written and is no input. Messages put its role before its name. */
    public static OutputFile checked(String role, String name, Arguments arguments) {
        List<String> inputs = new ArrayList<>(arguments.files());
        for (String file : arguments.files()) {
            Stream.of(".row", ".col").forEach(names -> inputs.add(file.replaceFirst("(?i)\\.nl(\\.gz)?$", names)));
        }
        inputs.addAll(arguments.values(Flag.WARM_START));
        inputs.addAll(arguments.values(Flag.PLUGIN));
        inputs.addAll(DataOptions.files(arguments));
        try {
            Path path = Arguments.path(name).toAbsolutePath();
            OutputFile file =
                    new OutputFile(role + name, Files.exists(path) ? replaceable(path, inputs) : toBeMade(path));
            Files.delete(Files.createFile(file.draft()));
            return file;
        } catch (IOException unwritable) {
            throw refusal(role + name, unwritable);
        }
    }

    /** Returns the one spelling of a file that does not exist yet, to which a link may lead all the same. */
    private static Path toBeMade(Path given) throws IOException {
        Path path = given;
        for (int links = 0; Files.isSymbolicLink(path); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("its links lead in a circle");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        Path folder = path.getParent();
        return folder == null ? path : folder.toRealPath().resolve(path.getFileName());
    }

    private static Path replaceable(Path path, List<String> inputs) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new IOException(Files.isDirectory(path) ? "it is a folder" : "it is not a regular file");
        }
        if (!Files.isWritable(path)) {
            throw new IOException("it is read-only");
        }
        for (String input : inputs) {
            if (isSame(path, Arguments.path(input))) {
                throw new IOException("it is one of the input files");
            }
        }
        if (isSame(path, Path.of("/dev/stdout")) || isSame(path, Path.of("/dev/stderr"))) {
            throw new IOException("what the command prints goes there");
        }
        // As in 'solve --report *.nsdp', where the first model would be taken for the report's name.
        if (Stream.of(path, path.toRealPath())
                .anyMatch(each -> each.toString().matches("(?is).*\\.(nsdp|dat(-s)?|nl)(\\.gz)?"))) {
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
