function terms = nonlinear_terms(model)
%NONLINEAR_TERMS Define YALMIP's monomials and function values in terms of its other variables, the unknowns x.
%   The statements TERMS.lines, with the params TERMS.data, define the vector v of the variables TERMS.order.
%   TERMS.domain has the open interval in which each unknown should start, and TERMS.nonzero marks divisors.

count = numel(model.c);
powers = sparse(model.monomtable);
monomials = reshape(find(model.variabletype), 1, []);
calls = reshape(model.evalMap, 1, []);
computed = [];
for k = 1:numel(calls)
    computed = [computed, reshape(calls{k}.computes, 1, [])]; %#ok<AGROW>
end
terms.unknowns = setdiff(1:count, [monomials, computed]);
terms.data = struct();

domain = repmat([-Inf, Inf], count, 1);
[~, bases, exponents] = find(powers(monomials, :));
domain(bases(exponents ~= fix(exponents)), 1) = 0;
nonzero = false(count, 1);
nonzero(bases(exponents < 0)) = true;

% Each round appends to the last vector all that can be computed from it.
order = terms.unknowns;
vector = 'x';
terms.lines = {};
while numel(order) < count
    place = zeros(count, 1);
    place(order) = 1:numel(order);
    parts = {vector};

    ready = ~any(powers(monomials, place == 0), 2)';
    factors = full(sum(powers(monomials, :) ~= 0, 2))';
    for width = unique(factors(ready))
        group = monomials(ready & factors == width);
        [parts{end + 1}, terms.data] = products(powers(group, :), width, vector, place, terms.data); %#ok<AGROW>
        order = [order, group]; %#ok<AGROW>
    end
    monomials(ready) = [];

    waiting = true(size(calls));
    for k = 1:numel(calls)
        call = calls{k};
        if all(place(call.variableIndex))
            [parts{end + 1}, interval] = function_text(call, vector, place(call.variableIndex)); %#ok<AGROW>
            domain(call.variableIndex, 1) = max(domain(call.variableIndex, 1), interval(:, 1));
            domain(call.variableIndex, 2) = min(domain(call.variableIndex, 2), interval(:, 2));
            nonzero(call.variableIndex) = nonzero(call.variableIndex) | isnan(interval(:, 1));
            order = [order, call.computes]; %#ok<AGROW>
            waiting(k) = false;
        end
    end
    calls = calls(waiting);

    if isscalar(parts)
        error('nsdp:unsupported', 'The nonlinear terms of this model are defined by one another.');
    end
    vector = sprintf('v%d', numel(terms.lines) + 1);
    terms.lines{end + 1} = sprintf('let %s = [%s]', vector, strjoin(parts, '; '));
end
terms.lines{end + 1} = ['let v = ', vector];
terms.order = order;
% A monomial under log or a root must not start at 0, and so neither must its factors.
singular = model.variabletype(:) ~= 0 & (nonzero | domain(:, 1) == 0);
nonzero = nonzero | any(powers(singular, :), 1)';
terms.domain = domain(terms.unknowns, :);
terms.nonzero = nonzero(terms.unknowns);
end

function [text, data] = products(powers, width, vector, place, data)
% The column of some monomials that all have WIDTH factors.
if width == 0
    text = sprintf('ones(%d, 1)', size(powers, 1));
    return
end
[bases, ~, exponents] = find(powers');
name = sprintf('%d', numel(fieldnames(data)) / 2 + 1);
data.(['base', name]) = reshape(place(bases), width, [])';
data.(['power', name]) = reshape(exponents, width, [])';
factors = arrayfun(@(k) sprintf('%s(base%s(:, %d)).^power%s(:, %d)', vector, name, k, name, k), 1:width, ...
    'UniformOutput', false);
text = strjoin(factors, '.*');
end
