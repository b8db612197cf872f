package org.nsdp.model.internal.tape;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.arrays.IntList;

/**
 * The fixed structure of a Hessian G'·W·G. The rows of G are the gradients of the nodes that meet in a product or
 * enter a curved function, and W holds the second derivatives of those operations by their operands. For a matrix
 * product A·B this is the rule d²(A·B) = 2·dA·dB. A log-determinant stands in W with the weight 0, which makes room
 * for its {@link LogDeterminantHessian}.
 */
final class HessianPlan {
    /** For each row of W, its node. */
    final int[] operands;
    /** Where each row of W begins in {@link #partner} and {@link #term}. */
    final int[] firstLink;
    /** For each entry of W, the node of its column. */
    final int[] partner;
    /** For each entry of W, the term that causes it. */
    final int[] term;
    /** W·G. */
    final Pattern coupled;
    /** G'. */
    final Pattern transposed;
    /** For each entry of G', its place among the gradients. */
    final int[] gradientPlace;
    /** G'·W·G. */
    final Pattern hessian;
    /** Where the upper triangle begins in each row of the Hessian. */
    final int[] diagonal;

    final List<LogDeterminantHessian> logDeterminants = new ArrayList<>();

    HessianPlan(Tape tape, Pattern gradients, int variables) {
        IntList links = listLinks(tape, gradients);
        int[] next = new int[tape.nodes];
        for (int k = 0; k < links.size(); k += 3) {
            next[links.get(k)]++;
        }
        operands = nonzeroPlaces(next);
        firstLink = new int[operands.length + 1];
        for (int row = 0; row < operands.length; row++) {
            firstLink[row + 1] = firstLink[row] + next[operands[row]];
            next[operands[row]] = firstLink[row];
        }
        partner = new int[links.size() / 3];
        term = new int[partner.length];
        for (int k = 0; k < links.size(); k += 3) {
            int place = next[links.get(k)]++;
            partner[place] = links.get(k + 1);
            term[place] = links.get(k + 2);
        }
        coupled = gradients.premultiplied(firstLink, partner, variables);
        gradientPlace = new int[gradients.sizeOf(operands)];
        transposed = gradients.transposeOf(operands, variables, gradientPlace);
        hessian = coupled.premultiplied(transposed.start, transposed.column, variables);
        diagonal = new int[variables];
        for (int variable = 0; variable < variables; variable++) {
            diagonal[variable] = hessian.placeOf(variable, variable);
        }
        for (int node : operands) {
            if (tape.kind[node] == Tape.DEFINITE_INVERSION) {
                logDeterminants.add(new LogDeterminantHessian(tape, gradients, node));
            }
        }
    }

    /** Returns the entries of W as triples: node, partner, term. */
    private static IntList listLinks(Tape tape, Pattern gradients) {
        IntList links = new IntList();
        for (int node = 1; node < tape.nodes; node++) {
            if (tape.kind[node] == Tape.FUNCTION && tape.function(node).hasCurvature()) {
                int term = tape.firstTerm[node];
                link(links, gradients, tape.left[term], tape.left[term], term);
            } else if (tape.kind[node] == Tape.DEFINITE_INVERSION) {
                link(links, gradients, node, node, tape.firstTerm[node]);
            } else if (tape.kind[node] == Tape.SUM && !tape.isAffine(node)) {
                for (int term = tape.firstTerm[node]; term < tape.firstTerm[node + 1]; term++) {
                    link(links, gradients, tape.left[term], tape.right[term], term);
                    link(links, gradients, tape.right[term], tape.left[term], term);
                }
            }
        }
        return links;
    }

    private static void link(IntList links, Pattern gradients, int node, int partner, int term) {
        if (gradients.length(node) > 0 && gradients.length(partner) > 0) {
            Capacity.require(
                    "the exact Hessian",
                    (double) gradients.length(node) * gradients.length(partner),
                    Pattern.BYTES_PER_ENTRY);
            links.add(node);
            links.add(partner);
            links.add(term);
        }
    }

    private static int[] nonzeroPlaces(int[] counts) {
        IntList places = new IntList();
        for (int k = 0; k < counts.length; k++) {
            if (counts[k] > 0) {
                places.add(k);
            }
        }
        return places.toArray();
    }
}
