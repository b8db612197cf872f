function dual = recover_duals(problem, result)
%RECOVER_DUALS YALMIP's duals, for the Lagrangian f - dual'*g, from nsdp's multipliers.

dual = zeros(max([0, problem.dual_rows, problem.constraints.rows]), 1);
if ~isempty(problem.constraints)
    [~, places] = ismember({problem.constraints.name}, {result.constraints.name});
end
for k = 1:numel(problem.constraints)
    rows = problem.constraints(k).rows;
    multiplier = result.constraints(places(k)).multiplier;
    switch problem.constraints(k).kind
        case 'equalities'
            dual(rows) = -multiplier;
        case {'inequalities', 'block'}
            dual(rows) = multiplier(:);
        case 'cone'
            % The adjoint of the map from [t; z] to [t, z'; z, t*I].
            dual(rows) = [trace(multiplier); 2 * multiplier(2:end, 1)];
    end
end

if isfield(result.boundMultipliers, 'x')
    % A bound's multiplier is negative at the lower one, and positive at the upper one.
    prices = max(-[result.boundMultipliers.x, result.boundMultipliers.x] ./ problem.bounds.slopes, 0);
    from_rows = problem.bounds.rows > 0;
    dual(problem.bounds.rows(from_rows)) = prices(from_rows);
end
dual = dual(problem.dual_rows);
end
