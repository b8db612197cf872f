package org.nsdp.model.internal.tape;

import java.util.Arrays;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nsdp.model.internal.arrays.Capacity;

/**
 * A graph of scalar nodes, each after its operands, in flat arrays. A node owns a run of terms, and a term is the
 * product weight·left·right of a number and two nodes. Node {@link #ONE} is the number 1, so a term may as well be
 * linear or constant, and one node is a whole entry of a matrix product.
 */
public final class Tape {
    /** The node whose value is 1. */
    public static final int ONE = 0;

    /** The sum of its terms. */
    static final byte SUM = 0;
    /** The entry of x that its detail names. */
    static final byte VARIABLE = 1;
    /** The {@link Elementary} that its detail names, of its first term. The second term is the parameter. */
    static final byte FUNCTION = 2;
    /** Its second term where the first is not 0, and else its third. */
    static final byte CHOICE = 3;
    /** Inverts the matrix of its terms, whose order is its detail. It has no derivative. */
    static final byte INVERSION = 4;
    /** The logarithm of the determinant of the symmetric matrix of its terms. It is NaN unless that is definite. */
    static final byte DEFINITE_INVERSION = 5;
    /** The entry that its detail names of the latest inverse. It has no derivative. */
    static final byte INVERSE_ENTRY = 6;

    /** The degree of whatever is not a polynomial of degree 0, 1 or 2. */
    static final int GENERAL = 3;

    // With the compacted copy, the gradients and the slack of growing arrays.
    private static final int BYTES_PER_TERM = 56;
    private static final int BYTES_PER_NODE = 80;
    private static final int BYTES_PER_HELPER = 600;

    byte[] kind = new byte[32];
    byte[] degree = new byte[32];
    int[] detail = new int[32];
    int[] firstTerm = new int[33];
    int nodes;

    double[] weight = new double[64];
    int[] left = new int[64];
    int[] right = new int[64];
    int terms;

    private final SymmetryCheck symmetry = new SymmetryCheck(this);
    private final SortedMap<Integer, Helper> helpers = new TreeMap<>();
    private int variables;
    private int origin;

    /** Creates a tape that holds only {@link #ONE}. */
    public Tape() {
        // An empty sum that no sweep visits.
        endNode(SUM, 0);
    }

    /** Returns a copy that later expressions leave alone. */
    Tape snapshot() {
        Tape copy = new Tape();
        copy.nodes = nodes;
        copy.kind = Arrays.copyOf(kind, nodes);
        copy.degree = Arrays.copyOf(degree, nodes);
        copy.detail = Arrays.copyOf(detail, nodes);
        copy.firstTerm = Arrays.copyOf(firstTerm, nodes + 1);
        copy.terms = terms;
        copy.weight = Arrays.copyOf(weight, terms);
        copy.left = Arrays.copyOf(left, terms);
        copy.right = Arrays.copyOf(right, terms);
        copy.helpers.putAll(helpers);
        copy.variables = variables;
        return copy;
    }

    /** Appends an entry to x and returns it. */
    public Scalar newVariable() {
        return new Scalar(this, endNode(VARIABLE, variables++), 1);
    }

    /** Returns a variable that stands for a function. It has no place in x until {@link #place} gives it one. */
    public Scalar newHelper(Helper function) {
        Capacity.require("a model with this many variables", helpers.size(), BYTES_PER_HELPER);
        int node = endNode(VARIABLE, 0);
        helpers.put(node, function);
        return new Scalar(this, node, 1);
    }

    /** Returns the functions for which helper variables stand, by their nodes. */
    public SortedMap<Integer, Helper> helpers() {
        return Collections.unmodifiableSortedMap(helpers);
    }

    /** Makes a helper variable an entry of x, past those that {@link #variables} counts. */
    public void place(int helper, int index) {
        detail[helper] = index;
    }

    /** Says where in a file the expressions that follow come from. */
    public void setOrigin(int origin) {
        this.origin = origin;
    }

    /** Returns where in a file the latest expression comes from. */
    public int origin() {
        return origin;
    }

    /** Returns the length of x, without the helper variables. */
    public int variables() {
        return variables;
    }

    /** Returns the check of the matrices on this tape that must be symmetric. */
    public SymmetryCheck symmetry() {
        return symmetry;
    }

    /** Refuses this many further terms if they cannot be held. */
    public void expectTerms(double more) {
        Capacity.require("the model with its derivatives", terms + more, BYTES_PER_TERM);
    }

    /**
     * Records the inversion of a matrix, and returns the inverse by columns. That has the right value at each x but
     * counts as constant when derivatives are taken.
     *
     * @param entries the matrix by columns
     */
    public Scalar[] frozenInverse(Scalar[] entries, int order) {
        int inversion = ofMatrix(INVERSION, entries, order);
        Scalar[] results = new Scalar[entries.length];
        for (int k = 0; k < entries.length; k++) {
            addTerm(1, inversion, ONE);
            results[k] = new Scalar(this, endNode(INVERSE_ENTRY, k), 1);
        }
        return results;
    }

    /** Records the log-determinant of a symmetric matrix, which is given by columns. */
    public Scalar logDeterminant(Scalar[] entries, int order) {
        return new Scalar(this, ofMatrix(DEFINITE_INVERSION, entries, order), 1);
    }

    private int ofMatrix(byte nodeKind, Scalar[] entries, int order) {
        expectTerms(2.0 * entries.length);
        for (Scalar entry : entries) {
            addTerm(entry);
        }
        return endNode(nodeKind, order);
    }

    void addTerm(Scalar term) {
        addTerm(term.coefficient(), term.node(), ONE);
    }

    /** Adds a term to the node being written. A linear term has {@link #ONE} on the right. */
    void addTerm(double termWeight, int leftNode, int rightNode) {
        if (terms == weight.length) {
            int length = Capacity.after(terms, BYTES_PER_TERM);
            weight = Arrays.copyOf(weight, length);
            left = Arrays.copyOf(left, length);
            right = Arrays.copyOf(right, length);
        }
        weight[terms] = termWeight;
        left[terms] = leftNode;
        right[terms++] = rightNode;
    }

    /** Makes a node of the terms added since the last one, and returns it. */
    int endNode(byte nodeKind, int nodeDetail) {
        if (nodes == kind.length) {
            int length = Capacity.after(nodes, BYTES_PER_NODE);
            kind = Arrays.copyOf(kind, length);
            degree = Arrays.copyOf(degree, length);
            detail = Arrays.copyOf(detail, length);
            firstTerm = Arrays.copyOf(firstTerm, length + 1);
        }
        kind[nodes] = nodeKind;
        detail[nodes] = nodeDetail;
        firstTerm[nodes + 1] = terms;
        degree[nodes] = (byte) (nodeKind == SUM ? degreeOfSum(nodes) : nodeKind == VARIABLE ? 1 : GENERAL);
        return nodes++;
    }

    private int degreeOfSum(int node) {
        int highest = 0;
        for (int term = firstTerm[node]; term < terms; term++) {
            highest = Math.max(highest, degree[left[term]] + degree[right[term]]);
        }
        return Math.min(highest, GENERAL);
    }

    boolean isAffine(int node) {
        return degree[node] <= 1;
    }

    Elementary function(int node) {
        return Elementary.withCode(detail[node]);
    }

    /** Returns the first of a node's terms through which derivatives pass. */
    int firstEdge(int node) {
        return kind[node] == CHOICE ? firstTerm[node] + 1 : firstTerm[node];
    }

    /** Returns the end of a node's terms through which derivatives pass. */
    int endOfEdges(int node) {
        return switch (kind[node]) {
            case SUM, CHOICE, DEFINITE_INVERSION -> firstTerm[node + 1];
            case FUNCTION -> firstTerm[node] + (function(node).hasSlope() ? 1 : 0);
            default -> firstTerm[node];
        };
    }
}
