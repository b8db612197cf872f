package org.nsdp.api.internal;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;

/**
 * What the user declared under one name: a variable, or a list of them.
 *
 * @param first the place of the first variable in {@link Problem#variables()}; the others follow it, row by row
 * @param extents none for a variable, the length of a list, or the rows and columns of a list with rows
 */
public record Declared(String name, int first, List<Integer> extents) {
    /** Returns the declarations of a problem, without its helpers. The members of an irregular list stand alone. */
    public static List<Declared> all(Problem problem) {
        List<Variable> variables = problem.variables();
        List<Declared> all = new ArrayList<>();
        for (int first = 0, end; first < variables.size(); first = end) {
            String name = variables.get(first).declaredName();
            end = first + 1;
            while (end < variables.size() && variables.get(end).declaredName().equals(name)) {
                end++;
            }
            Declared whole = new Declared(name, first, variables.get(end - 1).listPosition());
            if (whole.consistsOf(variables.subList(first, end))) {
                all.add(whole);
                continue;
            }
            for (int place = first; place < end; place++) {
                all.add(new Declared(variables.get(place).name(), place, List.of()));
            }
        }
        all.removeIf(each -> variables.get(each.first).isHelper());
        return all;
    }

    private boolean consistsOf(List<Variable> members) {
        for (int k = 0; k < members.size(); k++) {
            if (!members.get(k).listPosition().equals(position(k))) {
                return false;
            }
        }
        return members.size() == count();
    }

    /** Returns whether this is a list. */
    public boolean isList() {
        return !extents.isEmpty();
    }

    /** Returns the number of rows of variables, which is 1 unless this is a list with rows. */
    public int rows() {
        return extents.size() == 2 ? extents.get(0) : 1;
    }

    /** Returns the number of variables in a row. */
    public int columns() {
        return isList() ? extents.get(extents.size() - 1) : 1;
    }

    /** Returns the number of variables. */
    public int count() {
        return rows() * columns();
    }

    /** Returns the {@linkplain Variable#listPosition() position} of the variable that lies so far past the first. */
    public List<Integer> position(int member) {
        return List.of(member / columns() + 1, member % columns() + 1).subList(2 - extents.size(), 2);
    }
}
