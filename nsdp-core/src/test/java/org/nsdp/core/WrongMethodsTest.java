package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.nsdp.core.Samples.assertMentions;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.nsdp.api.Options;
import org.nsdp.api.PluginException;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.spi.Method;
import org.nsdp.spi.MethodProvider;
import org.nsdp.spi.MethodResult;
import org.nsdp.testkit.MethodContract;

/** The contract for methods fails on those that are wrong in the ways that it guards against. It needs the solver to run. */
class WrongMethodsTest {
    private static MethodContract contract(Method wrong) {
        return new MethodContract() {
            @Override
            protected MethodProvider provider() {
                return new Samples.MadeMethod(settings -> wrong);
            }

            @Override
            protected Result solve(MethodProvider method, Problem problem, Options options) {
                return Solver.builder().provider(method).build().solve(problem, options);
            }
        };
    }

    private static void fails(String message, Executable test) {
        assertMentions(assertThrows(AssertionError.class, test).getMessage(), message);
    }

    @Test
    void aLazyMethod() {
        MethodContract lazy =
                contract(context -> MethodResult.of(context.problem().start(), context.multipliers(), "it is lazy"));
        fails("it is lazy", lazy::solvesAProblemWithoutConstraints);
        fails("it is lazy", lazy::endsOnBounds);
        fails("it is lazy", lazy::solvesABilinearInequality);
        fails("LEAST_VIOLATION", lazy::leadsToTheLeastViolation);
    }

    @Test
    void multipliersOfTheWrongSign() {
        contract(new SubproblemSteps()).signsScalarMultipliers();
        contract(new SubproblemSteps()).signsAndPacksBlockMultipliers();
        MethodContract flipped = contract(context -> {
            MethodResult right = new SubproblemSteps().solve(context);
            return MethodResult.of(
                    right.x(), Arrays.stream(right.multipliers()).map(y -> -y).toArray(), "it flips");
        });
        fails("OPTIMAL", flipped::signsScalarMultipliers);
        fails("OPTIMAL", flipped::signsAndPacksBlockMultipliers);
    }

    @Test
    void aMethodThatKeepsItsIteratesToItself() {
        contract(new SubproblemSteps()).reportsItsIteratesAndStopsAtTheLimit();
        contract(new SubproblemSteps()).stopsWhenCancelled();
        fails("must report", contract(new SubproblemSteps(false))::reportsItsIteratesAndStopsAtTheLimit);
    }

    @Test
    void aMethodThatDoesNotStop() {
        MethodContract deaf = contract(context -> {
            while (true) {
                context.report(context.problem().start(), context.multipliers());
            }
        });
        fails("told to stop", deaf::reportsItsIteratesAndStopsAtTheLimit);
        fails("told to stop", deaf::stopsWhenCancelled);
    }

    @Test
    void aMethodThatCountsOnEveryEvaluation() {
        MethodContract trusting = contract(new SubproblemSteps());
        assertThrows(PluginException.class, trusting::retreatsFromFailedEvaluations);
        assertThrows(PluginException.class, trusting::asksOnlyForDerivativesThatExist);
    }

    @Test
    void instancesThatShareState() {
        int[] calls = {0};
        MethodContract drifting = contract(context -> {
            MethodResult right = new SubproblemSteps().solve(context);
            double[] x = right.x();
            x[0] += 1e-12 * ++calls[0];
            return MethodResult.of(x, right.multipliers(), "it drifts");
        });
        fails("share state", drifting::keepsInstancesApart);
    }
}
