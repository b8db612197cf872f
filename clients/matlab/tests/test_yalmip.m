function test_yalmip(varargin)
%TEST_YALMIP Tests of nsdp as YALMIP's solver. The variable YALMIP names its folder, unless it is on the path.
%   The arguments, if any, name the cases to run.

if ~exist('yalmip', 'file')
    addpath(genpath(getenv('YALMIP')));
end
nsdp_setup;
run_cases(localfunctions, varargin);
end

function a_bilinear_inequality_gives_the_regulator
% For dx/dt = x + u and the cost x^2 + u^2, Riccati's equation gives p = 1 + sqrt(2) = -k.
p = sdpvar(1); k = sdpvar(1);
solved([p >= 0, [2 * p * (1 + k) + 1, k; k, -1] <= 0], p);
near(value(p), 1 + sqrt(2));
near(value(k), -1 - sqrt(2), 1e-3);
end

function an_h_infinity_design_has_the_value_of_its_model_file
% The static gain is 1 whatever the damping k, and k <= -4.9 keeps the gain below that at all other frequencies.
data = struct('A', [0, 1; -1, -0.2], 'B', [0; 1]);
P = sdpvar(2); k = sdpvar(1); gain = sdpvar(1);
A = data.A + data.B * [0, k];
C = diag([1, k]);
solved([P >= 0, [A' * P + P * A, P * data.B, C'; data.B' * P, -gain, 0, 0; C, [0; 0], -gain * eye(2)] <= 0], gain);
r = nsdp_solve({'param A, B', 'var P(2, 2) symmetric; var k; var gain', 'let closed = A + B*[0, k]', 'minimize gain', ...
    'P >> 0', '[closed''*P + P*closed, P*B, [1, 0; 0, k]; *, -gain, 0; *, *, -gain*I] << 0'}, data);
near([value(gain), r.objective], [1, 1]);
end

function a_bilinear_sum_of_squares_finds_a_region_of_attraction
% For dx/dt = x^3 - x, the function x^2 falls wherever it is below 1.
x = sdpvar(1); level = sdpvar(1);
[multiplier, weights] = polynomial(x, 4, 2);
outcome = solvesos([sos(multiplier), sos(2 * x^2 - 2 * x^4 - multiplier * (level - x^2))], -level, ...
    sdpsettings('solver', 'nsdp', 'verbose', 0), [weights; level]);
near([outcome.problem, value(level)], [0, 1]);
end

function bmibnb_leaves_a_local_minimum
% On the hyperbola, the corner (1, 4) is a local minimum, and (6, 2/3) the global one.
x = sdpvar(2, 1);
solved([0 <= x <= [6; 4], [4 - x(1) * x(2), 0; 0, 1 + x(1)] >= 0], -sum(x), 'solver', 'bmibnb', 'bmibnb.uppersolver', 'nsdp');
near(value(x), [6; 2 / 3], 1e-4);
end

function duals_have_the_signs_of_yalmip
% Each part is separate, and its dual follows from stationarity.
x = sdpvar(4, 1); t = sdpvar(1); z = sdpvar(2, 1); w = sdpvar(2, 1);
F = [x(1) == 3, 2 * x(2) >= 4, x(3) <= -1, x(3) <= 5, x(4) + x(1) >= 4, t * eye(2) >= [2, 1; 1, 2], ...
    cone(z, 5), w' * w <= 2];
solved(F, x' * x + t + [3, 4] * z + sum(w));
near(dual(F(1)), -4);
near([dual(F(2)), dual(F(3)), dual(F(4)), dual(F(5))], [2, 2, 0, 2]);
near(dual(F(6)), [1, 1; 1, 1] / 2);
near(dual(F(7)), [5; 3; 4], 1e-3);
near(dual(F(8)), 0.5);
end

function functions_nest_and_start_inside_their_domains
x = sdpvar(1); y = sdpvar(1); z = sdpvar(1); p = sdpvar(3, 1);
solved([y >= 0, sum(p) == 1], x - log(x - 2) + y + 4 / y + exp(sin(z)^2 + (z - pi)^2) - entropy(p));
near(value([x; y; z; p]), [3; 2; pi; 1 / 3; 1 / 3; 1 / 3], 1e-4);
solved([], x^2 + y^2 - 2 * log(x * y));
near(value(x * y), 1, 1e-4);
end

function every_function_has_the_value_that_yalmip_computes
x = sdpvar(1); y = sdpvar(1);
terms = [exp(x), log(x), slog(x), sqrtm(x), 3^x, x^1.5, x^y, xexp(x), logistic(x), sin(x), cos(x), tan(x), sec(x), ...
    csc(x), cot(x), asin(x), acos(x), atan(x), acot(x), sinh(x), cosh(x), tanh(x), sech(x), csch(x), coth(x), ...
    asinh(x), acosh(y), atanh(x), logsumexp([x; y]), entropy([y; x]), crossentropy([x; y], [y; 2 * x]), ...
    kullbackleibler([x; y], [y; 2 * x]), plog([y; x]), pexp([x; y]), det([x, 1; y, x * y])];
t = sdpvar(size(terms, 1), size(terms, 2));
solved([x == 0.3, y == 1.7, t == terms], []);
near(value(t), value(terms));
end

function logdet_has_its_weight
% The maximum of w*logdet(P) - trace(C*P) is at w*inv(C).
C = [2, 1; 1, 3];
P = sdpvar(2); D = diag(sdpvar(2, 1)); s = sdpvar(1);
solved([], trace(C * P) - 2 * logdet(P) + s - 3 * logdet(s) + trace(C * D) - logdet(D));
near(value(P), 2 * inv(C), 1e-4);
near(value(s), 3, 1e-4);
near(value(D), diag([1 / 2, 1 / 3]), 1e-4);
end

function exponential_and_power_cones_hold
x = sdpvar(3, 1); t = sdpvar(1);
solved([expcone([2; x(1); t]), x(1) == 1, pcone(x(2), 16, x(3), 0.75), x(2) <= 1], t - x(3));
near(value([t, x(3)]), [exp(2), 2]);
end

function a_complex_matrix_has_its_least_eigenvalue
H = [2, 1i; -1i, 2];
X = sdpvar(2, 2, 'hermitian', 'complex');
solved([X >= 0, trace(X) == 1], real(trace(H * X)));
near(real(trace(H * value(X))), 1);
end

function an_assigned_start_chooses_the_minimum
x = sdpvar(1);
for start = [-3, 3]
    assign(x, start);
    solved([], (x^2 - 1)^2, 'usex0', 1);
    near(value(x), sign(start));
end
end

function a_conflict_is_named_and_leaves_the_least_violation
% Three constraints share an excess of 1. The objective then uses the same room in the fourth.
x = sdpvar(2, 1); y = sdpvar(1);
F = [(x >= 1):'demand', (sum(x) <= 1):'the budget', ([y, 0.5; 0.5, y] >= 0):'innocent'];
outcome = optimize(F, y, sdpsettings('solver', 'nsdp', 'verbose', 0, 'savesolveroutput', 1));
near(outcome.problem, 1);
near(value([x; y]), [2 / 3; 2 / 3; 1 / 6], 1e-4);
has(outcome.info, 'the budget');
has(strjoin(sort(outcome.solveroutput.conflict), '|'), 'demand (entry 1)|demand (entry 2)|the budget');
near(numel(outcome.solveroutput.conflict), 3);

outcome = optimize([y >= 1, y <= -1], [], sdpsettings('solver', 'nsdp', 'verbose', 0));
near(value(y), 0);
has(outcome.info, 'constraint 2');
end

function each_outcome_has_its_code
x = sdpvar(2, 1);
quiet = sdpsettings('solver', 'nsdp', 'verbose', 0);
valley = (1 - x(1))^2 + 100 * (x(2) - x(1)^2)^2;
cases = {
    x(1) >= x(2), x(2),      quiet,                                        2,  'Unbounded'
    [],           valley,    sdpsettings(quiet, 'nsdp.max_iterations', 1), 3,  'iterations'
    [],           valley,    sdpsettings(quiet, 'nsdp.tolerence', 1),      7,  '--tolerence'
    x(1) >= 0,    erf(x(1)), quiet,                                        -4, 'erf'
    integer(x),   valley,    quiet,                                        -4, 'integer'
    };
for k = 1:size(cases, 1)
    outcome = optimize(cases{k, 1:3});
    near(outcome.problem, cases{k, 4});
    has(outcome.info, cases{k, 5});
end
end

function verbose_says_how_much_is_printed
x = sdpvar(1); %#ok<NASGU>
printed = @(level) sprintf('optimize([], (x - 1)^4, sdpsettings(''solver'', ''nsdp'', ''verbose'', %d));', level);
near(numel(evalc(printed(0))), 0);
has(evalc(printed(1)), 'OPTIMAL');
has(evalc(printed(2)), 'residual');
end
