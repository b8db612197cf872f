package org.nsdp.model.internal.data;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.text.Source;

/**
 * A MAT file of version 7.3, which is HDF5. A full array is a dataset with its dimensions reversed, and a cell array one
 * of references. A sparse matrix and a struct are groups. No other class names jHDF, so no other file loads it.
 */
final class Mat73Format implements ArrayFormat {
    private static final String CLASS = "MATLAB_class";
    /** Marks a dataset that holds the dimensions of an array with no entry. */
    private static final String EMPTY = "MATLAB_empty";
    /** Holds the number of rows. */
    private static final String SPARSE = "MATLAB_sparse";

    private static final int MOST_DIMENSIONS = 32;

    @FunctionalInterface
    private interface Query<T> {
        T of(HdfFile file) throws IOException;
    }

    private final Contents contents;

    Mat73Format(Contents contents) {
        this.contents = contents;
    }

    private <T> T ask(Query<T> query) throws IOException {
        // Given a path, jHDF would map each dataset into memory, and a long list would use up the system's mappings.
        try (SeekableByteChannel channel = contents.inMemory == null ? Files.newByteChannel(contents.file) : null;
                HdfFile file =
                        channel == null ? HdfFile.fromBytes(contents.all()) : new HdfFile(channel, URI.create("mat"))) {
            return query.of(file);
        } catch (InvalidInputException refusal) {
            throw refusal;
        } catch (RuntimeException | StackOverflowError | NoClassDefFoundError failure) {
            throw new InvalidInputException(
                    "the file is damaged, or uses a part of HDF5 that MATLAB does not; copy or save it again", failure);
        }
    }

    @Override
    public List<String> names() throws IOException {
        return ask(Mat73Format::children);
    }

    /** The groups #refs# and #subsystem# hold the contents of cells and of objects. */
    private static List<String> children(Group group) {
        return group.getChildren().keySet().stream()
                .filter(name -> !name.startsWith("#") && name.equals(Source.label(name)))
                .toList();
    }

    @Override
    public List<String> fields(List<String> path) throws IOException {
        return ask(file -> children(struct(find(file, path), path)));
    }

    @Override
    public Value read(List<String> path) throws IOException {
        return ask(file -> {
            Node node = find(file, path);
            String subject = String.join(".", path);
            if (node instanceof Dataset cells && isList(cells)) {
                Matrices list = new Matrices(subject, shape(cells));
                Numbers addresses = has(cells, EMPTY) ? numbers(null, subject) : numbers(cells, subject);
                return list.list((index, name) -> item(file.getNodeByAddress((long) addresses.get(index)), name));
            }
            if (classOf(node).equals("struct")) {
                throw Unusable.STRUCT.refuse(subject);
            }
            return item(node, subject);
        });
    }

    private static Node find(HdfFile file, List<String> path) {
        Node node = child(file, path.get(0));
        for (int depth = 1; node != null && depth < path.size(); depth++) {
            node = child(struct(node, path.subList(0, depth)), path.get(depth));
        }
        if (node == null) {
            throw Unusable.damaged();
        }
        return node;
    }

    private static @Nullable Node child(Group group, String name) {
        Node node = group.getChildren().get(name);
        if (node != null && node.isLink()) {
            throw new InvalidInputException(name + " is a link, which is not followed; save the array itself");
        }
        return node;
    }

    private static Group struct(Node node, List<String> path) {
        if (node instanceof Group group && classOf(node).equals("struct")) {
            return group;
        }
        boolean field = isList(node) && classOf(node).isEmpty();
        throw field
                ? Unusable.MANY_STRUCTS.refuse(path.subList(0, Math.max(1, path.size() - 1)))
                : (has(node, "MATLAB_object_decode") ? Unusable.OBJECT : Unusable.NO_STRUCT).refuse(path);
    }

    private static boolean has(Node node, String attribute) {
        return node.getAttribute(attribute) != null;
    }

    private static String classOf(Node node) {
        Attribute name = node.getAttribute(CLASS);
        return name == null ? "" : String.valueOf(name.getData());
    }

    /** The field of an array of structs has references, as a cell array does, and no class. */
    private static boolean isList(Node node) {
        return classOf(node).equals("cell")
                || (node instanceof Dataset dataset && dataset.getDataType() instanceof Reference);
    }

    private static int[] shape(Dataset dataset) {
        if (has(dataset, EMPTY)) {
            Numbers extents = numbers(dataset, dataset.getName());
            int[] shape = IntStream.range(0, Math.min(MOST_DIMENSIONS, extents.length()))
                    .map(extents::whole)
                    .toArray();
            return IntStream.of(shape).anyMatch(extent -> extent == 0) ? shape : new int[2];
        }
        int[] reversed = dataset.getDimensions();
        return IntStream.rangeClosed(1, reversed.length)
                .map(k -> reversed[reversed.length - k])
                .toArray();
    }

    private static Value item(Node node, String subject) {
        String kind = classOf(node);
        if (isList(node) || kind.equals("struct")) {
            throw Unusable.INNER_LIST.refuse(subject);
        }
        if (!kind.matches("double|single|logical|u?int\\d+|canonical empty|")) {
            throw (kind.equals("char") ? Unusable.TEXT : Unusable.OBJECT).refuse(subject);
        }
        if (node instanceof Dataset dataset) {
            Matrices matrices = new Matrices(subject, shape(dataset));
            matrices.checkedSize();
            return matrices.full(numbers(has(dataset, EMPTY) ? null : dataset, subject));
        }
        if (!(node instanceof Group group) || !has(node, SPARSE)) {
            throw Unusable.OBJECT.refuse(subject);
        }
        double rows = ((Number) node.getAttribute(SPARSE).getData()).doubleValue();
        Numbers starts = numbers(child(group, "jc"), subject);
        return new Matrices(subject, (int) rows, starts.length() - 1)
                .compressed(true, starts, numbers(child(group, "ir"), subject), numbers(child(group, "data"), subject));
    }

    /** A part that is absent has no numbers, as with the rows and values of a sparse matrix of zeros. */
    private static Numbers numbers(@Nullable Node node, String subject) {
        if (!(node instanceof DatasetBase dataset) || dataset.getSize() == 0) {
            return new Numbers(ByteBuffer.allocate(0), Numbers.Type.DOUBLE);
        }
        if (dataset.isCompound()) {
            throw Unusable.COMPLEX.refuse(subject);
        }
        DataType stored = dataset.getDataType();
        char kind = stored instanceof FixedPoint whole
                ? (whole.isSigned() ? 'i' : 'u')
                : stored instanceof FloatingPoint ? 'f' : stored instanceof Reference ? 'u' : '?';
        Numbers.Type type = Numbers.Type.of(kind, stored.getSize(), subject);
        Numbers.requireRoom(subject, (double) dataset.getSize() * type.width);
        ByteBuffer bytes = dataset.getDataBuffer().slice();
        return new Numbers(
                bytes.order(
                        stored instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN),
                type);
    }
}
