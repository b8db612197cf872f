function [data, bounds] = bounds_and_start(model, F, terms, rows_as_bounds)
%BOUNDS_AND_START The params lower, upper and x0 of the unknowns.
%   YALMIP writes a bound as an inequality with one variable. BOUNDS.rows has the tightest such row below and above
%   each unknown, or 0, and BOUNDS.slopes has the coefficient in it.

unknowns = terms.unknowns;
count = numel(unknowns);
limits = [given(model.lb, unknowns, -Inf), given(model.ub, unknowns, Inf)];
bounds = struct('rows', zeros(count, 2), 'slopes', ones(count, 2));
guarded = any(isfinite(terms.domain), 2) | terms.nonzero;

inequalities = model.K.f + (1:model.K.l);
simple = inequalities(sum(F(inequalities, 2:end) ~= 0, 2) == 1);
[found, entries, slopes] = find(F(simple, 1 + unknowns));
constants = full(F(:, 1));
own = limits;
for k = 1:numel(found)
    row = simple(found(k));
    entry = entries(k);
    side = 1 + (slopes(k) < 0);
    limit = -constants(row) / slopes(k);
    guards = guarded(entry) && (limit == 0 || limit == terms.domain(entry, side));
    if (rows_as_bounds || guards) && sign(slopes(k)) * (limit - limits(entry, side)) > 0
        limits(entry, side) = limit;
        bounds.rows(entry, side) = row;
        bounds.slopes(entry, side) = slopes(k);
    end
end
% Bounds that cross are a conflict, and stay constraints so that they can give way.
crossed = limits(:, 1) > limits(:, 2);
limits(crossed, :) = own(crossed, :);
bounds.rows(crossed, :) = 0;
% Those of bmibnb may cross by rounding.
limits(:, 1) = min(limits, [], 2);

% An unknown starts at its assigned value, or at 0. Where a function is singular there, it starts well inside.
start = given(model.x0, unknowns, NaN);
start(~isfinite(start)) = 0;
start = min(max(start, limits(:, 1)), limits(:, 2));
singular = start <= terms.domain(:, 1) | start >= terms.domain(:, 2) | (terms.nonzero & start == 0);
inside = [max(limits(:, 1), terms.domain(:, 1)), min(limits(:, 2), terms.domain(:, 2))];
inside(terms.nonzero & inside(:, 2) > 0 & inside(:, 1) < 0, 1) = 0;
for entry = find(singular & inside(:, 1) <= inside(:, 2))'
    step = min(1, diff(inside(entry, :)) / 2);
    if start(entry) <= inside(entry, 1)
        start(entry) = inside(entry, 1) + step;
    else
        start(entry) = inside(entry, 2) - step;
    end
end
data = struct('lower', limits(:, 1), 'upper', limits(:, 2), 'x0', start);
end

function values = given(values, unknowns, default)
if isempty(values)
    values = repmat(default, numel(unknowns), 1);
else
    values = reshape(full(values(unknowns)), [], 1);
end
end
