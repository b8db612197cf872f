function test_solve(varargin)
%TEST_SOLVE Tests of nsdp_solve and nsdp_diagnose. The arguments, if any, name the cases to run.

run_cases(localfunctions, varargin);
end

function data_go_in_and_shapes_come_back
model = {'param A, b, L', 'var X(2, 3)', 'var y(2)', 'var row(1, 2)', 'var s', ...
    'minimize sumsq(X - A - L{2}) + sumsq(y - b) + sumsq(row - b'') + s^2', 'floor: s >= 2'};
A = sparse([1, 0, 3; 0, 5, 0]);
r = nsdp_solve(model, struct('A', A, 'b', [7; 8], 'L', {{1, ones(2, 3)}}));
has(r.status, 'OPTIMAL');
near(r.objective, 4);
near(r.variables.X, full(A) + 1);
near(r.variables.y, [7; 8]);
near(r.variables.row, [7, 8]);
near(r.constraints(1).multiplier, 4);
end

function a_list_of_variables_is_a_cell_array
% Each variable starts at its lower bound. The names give the shapes of the members.
declared = {
    'scalars',    '{i in 1:2} >= i',                       {1, 2}
    'columns',    '{i in 1:2}(3) >= i*[1; 2; 3]',          {[1; 2; 3], [2; 4; 6]}
    'rows',       '{i in 1:2}(1, 2) >= i*[1, 2]',          {[1, 2], [2, 4]}
    'matrices',   '{i in 1:2}(2, 3) >= i*[1 2 3; 4 5 6]',  {[1 2 3; 4 5 6], [2 4 6; 8 10 12]}
    'one_row',    '{1:1}(1, 2) >= [1, 2]',                 {[1, 2]}
    'one_matrix', '{1:1}(2, 2) >= [1 2; 3 4]',             {[1 2; 3 4]}
    'growing',    '{i in 1:2}(i, i) >= i',                 {1, [2 2; 2 2]}
    'grid',       '{i in 1:2, j in 1:3}(2) >= [i; j]',     {[1; 1], [1; 2], [1; 3]; [2; 1], [2; 2], [2; 3]}
    };
r = nsdp_solve(strcat('var', {' '}, declared(:, 1), declared(:, 2)), [], struct('max_iterations', 0));
for k = 1:size(declared, 1)
    list = r.variables.(declared{k, 1});
    near(size(list), size(declared{k, 3}));
    cellfun(@near, list, declared{k, 3});
end
end

function yalmips_numerical_model_is_translated
% Minimise x + 4*y + exp(z) - z with x*y >= 1, x >= 0, y >= 0.1 and [x, 3; 3, x] >= 0. The variables are x, y, z, x*y
% and exp(z). The block gives x = 3, and then y = 1/3.
model = struct('c', [1; 4; -1; 0; 1], 'Q', sparse(5, 5), 'f', 0, 'lb', [], 'ub', [], 'x0', [], ...
    'variabletype', [0, 0, 0, 1, 0], 'monomtable', speye(5), 'solver', struct('tag', 'bmibnb'));
model.monomtable(4, :) = [1, 1, 0, 0, 0];
model.evalMap = {struct('fcn', 'exp', 'variableIndex', 3, 'computes', 5)};
model.K = struct('f', 0, 'l', 3, 'q', 0, 'e', 0, 'p', 0, 's', 2);
model.F_struc = sparse([1, 1, 2, 3, 3, 4, 5, 6, 7], [1, 5, 2, 1, 3, 2, 1, 1, 2], [-1, 1, 1, -0.1, 1, 1, 3, 3, 1], 7, 6);
problem = yalmip2nsdp(model);
r = nsdp_solve(problem.model, problem.data);
near(r.variables.x, [3; 1 / 3; 0]);
near(r.objective, 3 + 4 / 3 + 1);
near(problem.data.lower(1:2), [0; 0.1]);
end

function a_file_with_an_awkward_name_takes_options_and_a_warm_start
file = [tempname, ' it''s $(a) & b.nsdp'];
id = fopen(file, 'w');
fprintf(id, 'param a = 0\nvar x start 0.5\nminimize (x^2 - 4)^2 + a\n');
fclose(id);
cleanup = onCleanup(@() delete(file));
options = struct('set', struct('a', 1 / 3), 'hessian', 'lbfgs', 'history', true, 'relax_integers', false);
options.option.lbfgs.memory = 3;
first = nsdp_solve(file, [], options);
near(first.objective, 1 / 3, 1e-9);
has(first.components.hessian, 'lbfgs');
near(first.history(1).x, 0.5);
again = nsdp_solve(file, [], struct('warm_start', first, 'max_iterations', 0));
near(abs(again.variables.x), 2);
end

function a_diagnosis_has_its_members_in_one_array
d = nsdp_diagnose('var x <= 1; demand: 2*x >= 3');
has(d.status, 'INFEASIBLE');
members = d.conflicts(1).members;
near(members(strcmp({members.name}, 'demand')).relaxBy, 1);
near(members(strcmp({members.bound}, 'upper')).relaxBy, 0.5);
end

function bad_input_raises_the_message_of_the_command
refused({'var x(2); minimize [1 2 3]*x'}, 'nsdp:invalidInput', 'the shapes do not match');
refused({'var x', [], struct('time_limt', 1)}, 'nsdp:invalidInput', '--time-limt');
refused({'var x', struct('A', {1, 2})}, 'nsdp:invalidInput', 'one struct');
named = getenv('NSDP');
restore = onCleanup(@() setenv('NSDP', named));
setenv('NSDP', tempname);
refused({'var x'}, 'nsdp:notFound', 'NSDP');
end
