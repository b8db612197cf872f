package org.nsdp.model.internal.matrix;

/** What a name of a model stands for: a matrix or a list of them. */
public interface Value {
    /** Returns whether no entry depends on a variable. */
    boolean isConstant();

    /** Returns the number of entries that are stored so far, which is none for a deferred product. */
    long held();
}
