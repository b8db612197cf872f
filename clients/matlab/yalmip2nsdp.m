function problem = yalmip2nsdp(model, rows_as_bounds)
%YALMIP2NSDP Write YALMIP's numerical model as a model of nsdp's.
%   PROBLEM.model and PROBLEM.data are the arguments of NSDP_SOLVE. The other fields lead back to YALMIP's model:
%
%   unknowns     Its variables that are neither monomials nor functions of others. They are nsdp's vector x.
%   constraints  The name of each constraint, and the rows of F_struc that it stands for.
%   bounds       For each entry of x, the rows that became its lower and upper bound, and their coefficients.
%   dual_rows    The rows for which YALMIP reads duals.
%
%   YALMIP2NSDP(MODEL, false) keeps every row a constraint, unless it guards the domain of a function.
%
%   With v for all its variables, YALMIP minimises f + c'*v + v'*Q*v, and g = F_struc*[1; v] lies in the cones K.

if nargin < 2
    rows_as_bounds = true;
end
refuse_discrete(model);
K = model.K;
count = numel(model.c);
F = sparse(model.F_struc);
if isempty(F)
    F = sparse(0, 1 + count);
end

terms = nonlinear_terms(model);
[data, bounds] = bounds_and_start(model, F, terms, rows_as_bounds);
lines = [{sprintf('var x(%d) >= lower <= upper start x0', numel(terms.unknowns))}, terms.lines];

% bmibnb fixes a monomial by its bounds alone. Its other bounds on monomials follow from those on x.
fixed = [];
if ~isempty(model.lb) && ~isempty(model.ub)
    fixed = setdiff(find(model.lb(:) == model.ub(:)), terms.unknowns);
end
fixed = fixed(:);
extra = size(F, 1) + (1:numel(fixed));
F = [F; -model.lb(fixed), sparse(1:numel(fixed), fixed, 1, numel(fixed), count)];

cones = cone_constraints(F, K, setdiff(K.f + (1:K.l), bounds.rows), extra);
data = merge(merge(data, terms.data), cones.data);
if size(F, 1) > 0
    data.F = cones.F(:, [1, 1 + terms.order]);
    lines{end + 1} = 'let g = F*[1; v]';
end

data.f = full(model.f);
data.c = full(reshape(model.c(terms.order), [], 1));
objective = 'minimize f + c''*v';
if nnz(model.Q) > 0
    data.Q = sparse(model.Q(terms.order, terms.order));
    objective = [objective, ' + v''*(Q*v)'];
end

problem.model = strjoin([{['param ', strjoin(fieldnames(data)', ', ')]}, lines, cones.lines, ...
    {[objective, cones.objective]}], char(10));
problem.data = data;
problem.unknowns = terms.unknowns;
problem.constraints = cones.constraints;
problem.bounds = bounds;
problem.dual_rows = cones.dual_rows;
end

function refuse_discrete(model)
% bnb and bmibnb leave the integers marked in the relaxations that they pass on.
if strcmpi(model.solver.tag, 'nsdp') && ...
        ~(isempty(model.integer_variables) && isempty(model.binary_variables) && isempty(model.semicont_variables))
    error('nsdp:unsupported', ['nsdp does not support integer variables. YALMIP also makes them for logic, and for ', ...
        'abs, min, max and norms that are not used convexly. Use the solver bnb or bmibnb, which can call nsdp.']);
end
if isfield(model.K, 'c') && any(model.K.c)
    error('nsdp:unsupported', 'nsdp does not support complementarity constraints. Write them as products.');
end
if isfield(model.K, 'rank') && numel(model.K.rank) == numel(model.K.s) && any(model.K.rank < model.K.s)
    error('nsdp:unsupported', 'nsdp does not support rank constraints. Write the matrix as a product.');
end
end

function both = merge(both, more)
for name = fieldnames(more)'
    both.(name{1}) = more.(name{1});
end
end
