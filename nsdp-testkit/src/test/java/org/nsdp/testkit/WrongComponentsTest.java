package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.nsdp.spi.ComponentProvider;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.PenaltyRule;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.Settings;

/** Each contract fails on components that are wrong in the ways that it guards against. */
class WrongComponentsTest {
    private record Provider<T>(String name, Supplier<T> instances) implements ComponentProvider<T> {
        @Override
        public String description() {
            return "A component under test";
        }

        @Override
        public T create(Settings settings) {
            return instances.get();
        }
    }

    private static HessianStrategyContract hessian(String name, HessianStrategy strategy) {
        return new HessianStrategyContract() {
            @Override
            protected ComponentProvider<HessianStrategy> provider() {
                return new Provider<>(name, () -> strategy);
            }
        };
    }

    private static HessianStrategyContract hessian(HessianStrategy strategy) {
        return hessian("wrong", strategy);
    }

    private static MeritFunctionContract merit(MeritFunction merit) {
        return new MeritFunctionContract() {
            @Override
            protected ComponentProvider<MeritFunction> provider() {
                return new Provider<>("wrong", () -> merit);
            }
        };
    }

    private static LineSearchContract search(LineSearch search) {
        return new LineSearchContract() {
            @Override
            protected ComponentProvider<LineSearch> provider() {
                return new Provider<>("wrong", () -> search);
            }
        };
    }

    /** Returns the contract for a solver that gives one answer to every problem. */
    private static QsdpSolverContract answering(QsdpStatus status, double[] x, double[] y, double[] z) {
        return new QsdpSolverContract() {
            @Override
            protected ComponentProvider<QsdpSolver> provider() {
                return new Provider<>("wrong", () -> (problem, control) -> QsdpSolution.of(status, x, y, z));
            }
        };
    }

    private static void fails(String message, Executable test) {
        String actual = assertThrows(AssertionError.class, test).getMessage();
        assertTrue(actual.contains(message), actual);
    }

    private static double[] of(double... entries) {
        return entries;
    }

    @Test
    void providers() {
        HessianStrategy identity = context -> Curvature.scaledIdentity(context.size(), 1);
        fails("lower-case", hessian("My Hessian", identity)::hasANameAndADescription);
        fails("META-INF/services/org.nsdp.spi.HessianStrategyProvider", hessian(identity)::isFoundByTheServiceLoader);
    }

    @Test
    void hessians() {
        HessianStrategyContract unguarded =
                hessian(context -> Curvature.of(context.exactHessian().orElseThrow()));
        unguarded.takesPositiveCurvature();
        fails("indefinite", unguarded::takesNegativeCurvature);
        fails(
                "NaN",
                hessian(context -> Curvature.scaledIdentity(context.size(), 1 / Matrices.norm(context.step())))
                        ::takesAZeroStep);
        fails("rows", hessian(context -> Curvature.scaledIdentity(2, 1))::takesZeroCurvature);
        fails("not symmetric", hessian(context -> {
            DMatrixRMaj matrix = new DMatrixRMaj(context.size(), context.size());
            matrix.set(0, 1, 1);
            return Curvature.of(matrix);
        })::takesZeroCurvature);
        fails("changed an array", hessian(context -> {
            context.step()[0]++;
            return Curvature.scaledIdentity(context.size(), 1);
        })::takesZeroCurvature);
        int[] calls = {0};
        fails(
                "share state",
                hessian(context -> Curvature.scaledIdentity(context.size(), ++calls[0]))::keepsInstancesApart);
    }

    @Test
    void meritFunctions() {
        merit((point, rho) -> rho * point.objective() + point.violation()).fallsAlongEveryStepOfTheSolver();
        fails("lower merit", merit((point, rho) -> point.violation())::prefersALowerObjective);
        fails("lower merit", merit((point, rho) -> rho * point.objective())::prefersALowerViolation);
        fails(
                "lower merit",
                merit((point, rho) -> rho * point.objective() + Math.pow(point.violation(), 2))
                        ::fallsAlongEveryStepOfTheSolver);
        int[] calls = {0};
        fails("changed", merit((point, rho) -> ++calls[0])::givesTheSameValueAgain);
    }

    private static LineSearch backtracking(double first, double factor, double fraction) {
        return line -> Stream.iterate(first, length -> factor * length)
                .limit(10_000)
                .map(line::at)
                .filter(trial -> line.merit(trial)
                        <= line.merit(line.origin()) - fraction * trial.length() * line.predictedReduction())
                .findFirst();
    }

    @Test
    void lineSearches() {
        LineSearchContract whole = search(line -> Optional.of(line.at(1)));
        whole.takesAGoodStepWhole();
        fails("must fall", whole::shortensAStepThatOvershoots);
        fails("no finite merit", whole::retreatsFromFailedEvaluations);
        fails("rose", whole::refusesToClimb);
        fails("gave up", search(line -> Optional.empty())::takesAGoodStepWhole);
        fails("did not come from", search(line -> Optional.of(line.origin()))::takesAGoodStepWhole);
        fails("outside (0, 1]", search(backtracking(2, 0.5, 0.1))::takesAGoodStepWhole);
        fails("does not give up", search(backtracking(1, 0.99, 0.1))::givesUpWhereNothingCanBeEvaluated);
        fails("after 500 steps", search(backtracking(1, 0.5, 0))::convergesOverARun);
        search(backtracking(1, 0.5, 0.1)).convergesOverARun();
    }

    private static PenaltyRuleContract penalty(PenaltyRule rule) {
        return new PenaltyRuleContract() {
            @Override
            protected ComponentProvider<PenaltyRule> provider() {
                return new Provider<>("wrong", () -> rule);
            }
        };
    }

    @Test
    void penaltyRules() {
        PenaltyRuleContract fixed = penalty(context -> context.rho());
        fixed.settlesWhereTheMultipliersAreBounded();
        fails("raises the merit", fixed::makesAStepDescend);
        fails("stays at", fixed::followsMultipliersThatGrowWithoutLimit);
        PenaltyRuleContract eager = penalty(context -> 0.5 / context.multiplierNorm());
        eager.makesAStepDescend();
        fails("does not settle", eager::settlesWhereTheMultipliersAreBounded);
        fails("positive and finite", eager::takesZerosAndRounding);
        fails("fell to", penalty(context -> 0.99 * context.rho())::settlesWhereTheMultipliersAreBounded);
        int[] calls = {0};
        fails("share state", penalty(context -> 1.0 / ++calls[0])::keepsInstancesApart);
    }

    @Test
    void subsolvers() {
        QsdpStatus solved = QsdpStatus.SOLVED;
        double[] x = of(5, 1, 0, 2);
        answering(solved, x, of(-2, 2), of(0, 0, -3, 1)).signsScalarMultipliers();
        fails("negative part", answering(solved, x, of(2, -2), of(0, 0, -3, 1))::signsScalarMultipliers);
        fails("bound that is absent", answering(solved, x, of(-2, 2), of(0, 0, 3, 1))::signsScalarMultipliers);
        fails("violation", answering(solved, of(3, 3, -3, 3), of(0, 0), of(0, 0, 0, 0))::signsScalarMultipliers);
        fails("Qx + q", answering(solved, of(3), of(0, 0, 0), of(0))::signsAndPacksBlockMultipliers);
        fails("gap", answering(solved, of(3), of(0.5, 0.5, 0.5), of(0))::signsAndPacksBlockMultipliers);
        fails("NaN", answering(solved, of(Double.NaN), of(0, 0, 0), of(0))::takesABlockWithoutInterior);
        fails("solvable", answering(QsdpStatus.INFEASIBLE, of(0), of(0, 0, 0), of(0))::takesABlockWithoutInterior);
        fails("certificate", answering(QsdpStatus.INFEASIBLE, of(0), of(0, 0, 0), of(0))::provesInfeasibility);
        fails("Qx of the ray", answering(QsdpStatus.UNBOUNDED, of(1, 1), of(0, 0, 0), of(0, 0))::provesUnboundedness);
        fails("STOPPED", answering(solved, new double[12], new double[23], new double[12])::stopsWhenTold);
    }
}
