package org.nsdp.model.internal.data;

import java.io.IOException;
import java.util.List;
import org.nsdp.model.internal.matrix.Value;

/** A file of named arrays in one format. A path is the name of an array, and then of a field in each struct on the way. */
interface ArrayFormat {
    /** Returns the names of the arrays, having read no more than these. */
    List<String> names() throws IOException;

    /** Returns the fields of the struct at a path that exists. */
    default List<String> fields(List<String> path) throws IOException {
        throw Unusable.NO_STRUCT.refuse(path);
    }

    /** Reads the array at a path that exists. The field of an array of structs is a list. */
    Value read(List<String> path) throws IOException;
}
