package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.nsdp.model.Fixtures.constantValue;
import static org.nsdp.model.Fixtures.entriesOf;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.InvalidInputException;

/** The determinant, the eigenvalues, the exponential, the root and the Lyapunov equation of constants. */
class MatrixFunctionsTest {
    /** Each entry has the relative accuracy given, and one that should be 0 has it beside 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            det(1e5*ones(3) + 0.001*eye(3))          | 1e-6*(3e5 + 0.001)                       | 1e-7
            det(1e5*ones(6) + eye(6))                | 6e5 + 1                                  | 1e-9
            det([0 1 0; 0 0 1; 1 0 0])               | 1                                        | 0
            det(A)                                   | -2                                       | 1e-15
            det([1 2; 2 4])                          | 0                                        | 0
            det(blkdiag(1e200*A, 1e-200*A))          | 4                                        | 1e-14
            eig([1e-9 1e9 1; 0 1 1e9; 0 0 1e9])      | [1e-9; 1; 1e9]                           | 0
            eig([2 1e12 0; 1e-12 2 1e12; 0 1e-12 2]) | [2 - sqrt(2); 2; 2 + sqrt(2)]            | 1e-14
            eig(A*[5 1; 0 5]/A)                      | [5; 5]                                   | 1e-7
            eig([1 1; -1 -1])                        | [0; 0]                                   | 1e-7
            eig([0 1 0; 0 0 1; -1 -3 -3])            | [-1; -1; -1]                             | 1e-4
            eig(1e200*A)                             | 1e200*(5 + [-1; 1]*sqrt(33))/2           | 1e-14
            expm([0 40; -40 0])                      | [cos(40), sin(40); -sin(40), cos(40)]    | 1e-13
            expm([0 3 0; 0 0 3; 0 0 0])              | [1 3 4.5; 0 1 3; 0 0 1]                  | 1e-15
            expm([1 1e12; 0 -1])                     | [exp(1), 1e12*sinh(1); 0, exp(-1)]       | 1e-14
            expm([-1e9 1e9; 0 -1])                   | [0, exp(-1)/(1 - 1e-9); 0, exp(-1)]      | 1e-14
            expm([0 1e9; 1e-9 0])                    | [cosh(1), 1e9*sinh(1); 1e-9*sinh(1), cosh(1)] | 1e-14
            expm(A*diag([-1 -17])/A)                 | A*diag(exp([-1 -17]))/A                  | 1e-12
            expm(2*I) + zeros(2)                     | exp(2)*eye(2)                            | 0
            expm(zeros(2))                           | eye(2)                                   | 0
            sqrtm([5 4; 4 5])                        | [2 1; 1 2]                               | 1e-15
            sqrtm(v*v')                              | v*v'/norm(v)                             | 1e-6
            sqrtm([0 2; -2 0])                       | [1 1; -1 1]                              | 1e-15
            sqrtm([4 1; 0 4])                        | [2 0.25; 0 2]                            | 1e-15
            sqrtm([1 2; 3 6])                        | [1 2; 3 6]/sqrt(7)                       | 1e-14
            sqrtm(blkdiag(0, 9))                     | [0 0; 0 3]                               | 0
            lyap([0 1; -2 -3], [0 0; 0 12])          | [1 0; 0 2]                               | 1e-14
            lyap([-1 1; 0 -1], I)                    | [3 1; 1 2]/4                             | 1e-15
            lyap(-I, A)                              | A/2                                      | 1e-15
            lyap(A, 1, [-6; -13])                    | [1; 2]                                   | 1e-14
            """)
    void aFunctionHasItsClosedForm(String expression, String closedForm, double accuracy) {
        DMatrixRMaj expected = constantValue(closedForm);
        DMatrixRMaj actual = constantValue(expression);
        assertEquals(expected.numRows + "x" + expected.numCols, actual.numRows + "x" + actual.numCols);
        for (int k = 0; k < expected.getNumElements(); k++) {
            assertEquals(
                    expected.get(k), actual.get(k), accuracy * (expected.get(k) == 0 ? 1 : Math.abs(expected.get(k))));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eig([-1 1 0; -1 -1 0; 0 0 -1e8])     | complex eigenvalues
            eig([-1 1 0; -1 -1 0; 0 0 -1e20])    | complex eigenvalues
            eig([-1 1 0; -1 -1 1; 1 0 -1e8])     | complex eigenvalues
            eig([-1 1 1e9; -1 -1 1; 0 0 -1])     | complex eigenvalues
            eig([1 1e-9; -1e-9 1])               | complex eigenvalues
            eig([0 1 0; 0 0 1; 1 0 0])           | complex eigenvalues
            expm(x*eye(2))                       | expm takes only constants
            expm(ones(2, 3))                     | expm needs a square matrix
            expm(1000*ones(2))                   | too large
            expm([1 1e308; 1e308 1e308])         | too large
            expm([1 Inf; 0 1])                   | infinite
            sqrtm([1 2; 2 1])                    | it has the eigenvalue -1
            sqrtm([1 2; 3 4])                    | no real principal square root
            sqrtm([0 1; 0 0])                    | too few eigenvectors
            sqrtm(x*eye(2))                      | require S*S == X
            lyap([0 1; -1 0], I)                 | no unique solution
            lyap([0 1; 0 0], I)                  | no unique solution
            lyap(-eye(2), 1)                     | must be 2x2, but it is 1x1
            lyap(-eye(2), x*I)                   | lyap takes only constants
            lyap(-eye(2))                        | lyap takes 2 or 3 arguments
            lyap(-eye(5000), I)                  | more than the limit
            """)
    void whatHasNoRealValueIsRefused(String expression, String reason) {
        Fixtures.assertRefused(".nsdp", "var x\nx == " + expression, 2, reason);
    }

    /** The matrix S·diag(λ)·S⁻¹ in random units, for an S that is far from singular. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 8, 13, 30})
    void plantedEigenvaluesAreFoundInAnyUnits(int order) {
        Random random = new Random(order);
        Expression units = Expression.column(random.doubles(order, -12, 12).toArray())
                .exp()
                .diag();
        Expression basis = Expression.constant(RandomMatrices_DDRM.rectangle(order, order, -1, 1, random))
                .plus(Expression.eye(order).times(order));
        Expression planted =
                Expression.column(random.doubles(order, 0.5, 5).sorted().toArray());
        Expression plain = basis.times(planted.diag()).dividedBy(basis);
        Expression a = units.times(plain).dividedBy(units);

        assertClose(planted, a.eigenvalues());
        assertClose(planted.log().sum(), a.determinant().log());
        assertClose(
                basis.times(planted.exp().diag()).dividedBy(basis),
                units.solve(a.matrixExponential()).times(units));
        assertClose(
                basis.times(planted.sqrt().diag()).dividedBy(basis),
                units.solve(a.matrixSquareRoot()).times(units));
        Expression x = units.times(basis.times(basis.transpose())).times(units);
        Expression found =
                Expression.lyapunov(a, a.times(x).plus(x.times(a.transpose())).negate());
        assertClose(basis.times(basis.transpose()), units.solve(found).dividedBy(units));
        assertArrayEquals(entriesOf(found).data, entriesOf(found.transpose()).data);
    }

    @Test
    void aRectangularSolutionIsFoundWhereBothSidesOscillate() {
        Random random = new Random(1);
        Expression a = Expression.constant(RandomMatrices_DDRM.rectangle(7, 7, -1, 1, random));
        Expression b = Expression.constant(RandomMatrices_DDRM.rectangle(4, 4, -1, 1, random))
                .plus(Expression.eye(4).times(11));
        Expression x = Expression.constant(RandomMatrices_DDRM.rectangle(7, 4, random));
        assertThrows(InvalidInputException.class, a::eigenvalues);
        assertClose(x, Expression.sylvester(a, b, a.times(x).plus(x.times(b)).negate()));
    }

    private static void assertClose(Expression expected, Expression actual) {
        DMatrixRMaj entries = entriesOf(expected);
        assertArrayEquals(entries.data, entriesOf(actual).data, 1e-11 * CommonOps_DDRM.elementMaxAbs(entries));
    }
}
