package org.nsdp.model.internal.matrix;

/** What a name of a model stands for. */
public sealed interface Value permits Matrix, MatrixList {
    /** Returns whether no entry depends on a variable. */
    boolean isConstant();

    /** Returns the number of entries that are stored so far, which is none for a deferred product. */
    long held();
}
