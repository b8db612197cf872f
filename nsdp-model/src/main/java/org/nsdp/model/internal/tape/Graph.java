package org.nsdp.model.internal.tape;

import java.util.Arrays;

/** Read access to the nodes of a {@link Program}, for analyses of its form. Each node comes after its operands. */
public final class Graph {
    /** Receives the nonzero slopes of an affine node. */
    @FunctionalInterface
    public interface Slopes {
        void accept(int variable, double slope);
    }

    private final Program program;
    private final Tape tape;

    public Graph(Program program) {
        this.program = program;
        tape = program.tape;
    }

    public int nodes() {
        return tape.nodes;
    }

    public int terms() {
        return tape.terms;
    }

    public int variables() {
        return program.variables;
    }

    /** Returns the node of an entry of the constraint vector or, for −1, that of the objective. */
    public int output(int row) {
        int k = Arrays.binarySearch(program.places, row);
        return row < 0 ? program.objective : k < 0 ? Tape.ONE : program.rows[k];
    }

    /** Returns the factor on {@link #output}. */
    public double outputScale(int row) {
        int k = Arrays.binarySearch(program.places, row);
        return row < 0 ? program.objectiveScale : k < 0 ? 0 : program.rowScales[k];
    }

    public boolean isAffine(int node) {
        return tape.isAffine(node);
    }

    public boolean isSum(int node) {
        return tape.kind[node] == Tape.SUM;
    }

    /** Returns whether the node is the entry {@link #detail} of x. */
    public boolean isVariable(int node) {
        return tape.kind[node] == Tape.VARIABLE;
    }

    /** Returns whether the node is {@link #function} of its first term, with the second's weight as the parameter. */
    public boolean isFunction(int node) {
        return tape.kind[node] == Tape.FUNCTION;
    }

    /** Returns whether the node is the log-determinant of its terms, a matrix of the order {@link #detail}. */
    public boolean isLogDeterminant(int node) {
        return tape.kind[node] == Tape.DEFINITE_INVERSION;
    }

    public int detail(int node) {
        return tape.detail[node];
    }

    public Elementary function(int node) {
        return tape.function(node);
    }

    /** Returns a node's first term. Its terms end where those of the next node begin. */
    public int firstTerm(int node) {
        return tape.firstTerm[node];
    }

    public double weight(int term) {
        return tape.weight[term];
    }

    public int left(int term) {
        return tape.left[term];
    }

    /** Returns the second factor of a term, which is {@link Tape#ONE} in a linear one. */
    public int right(int term) {
        return tape.right[term];
    }

    /** Returns the number of variables on which a node depends. */
    public int support(int node) {
        return program.gradientPattern.length(node);
    }

    public void forEachSlope(int affineNode, Slopes slopes) {
        Pattern pattern = program.gradientPattern;
        for (int k = pattern.start[affineNode]; k < pattern.start[affineNode + 1]; k++) {
            if (program.affineGradients[k] != 0) {
                slopes.accept(pattern.column[k], program.affineGradients[k]);
            }
        }
    }
}
