function cones = cone_constraints(F, K, inequalities, more_equalities)
%CONE_CONSTRAINTS The statements that keep the vector g = F*[1; v] in YALMIP's cones K.
%   CONES.constraints has the name, the kind and the rows of each. CONES.objective has the terms with logdet, and
%   CONES.F is F with its matrix blocks exactly symmetric.

cones = struct('lines', {{}}, 'data', struct(), 'objective', '', ...
    'constraints', struct('name', {}, 'kind', {}, 'rows', {}));
equalities = [1:K.f, more_equalities];
if ~isempty(equalities)
    cones.data.equal = equalities';
    cones = add(cones, 'equalities', equalities, 'g(equal) == 0');
end
if ~isempty(inequalities)
    cones.data.unequal = inequalities(:);
    cones = add(cones, 'inequalities', inequalities, 'g(unequal) >= 0');
end
top = K.f + K.l;

for order = nonzeros(K.q)'
    rows = top + (1:order);
    cones = add(cones, 'cone', rows, arrow(entries(rows(1)), rows(2:end)));
    top = top + order;
end
cones.dual_rows = 1:top;

% The other cones are smooth where some entries are positive, so a variable with a bound stands in for those.
for k = 1:K.e
    rows = top + (1:3);
    [cones, y] = positive_copy(cones, rows(2));
    cones = add(cones, 'other', rows, sprintf('%s*exp(g(%d)/%s) <= g(%d)', y, rows(1), y, rows(3)));
    top = top + 3;
end
for order = nonzeros(K.p)'
    rows = top + (1:order);
    if nnz(F(rows(end), 2:end)) > 0
        error('nsdp:unsupported', 'nsdp does not support a power cone whose exponent varies.');
    end
    alpha = full(F(rows(end), 1));
    [cones, x] = positive_copy(cones, rows(1));
    [cones, y] = positive_copy(cones, rows(2));
    cones = add(cones, 'other', rows, arrow(sprintf('%s^%.17g*%s^%.17g', x, alpha, y, 1 - alpha), rows(3:end - 1)));
    top = top + order;
end

mirror = 1:size(F, 1);
blocks = {};
for order = nonzeros(K.s)'
    rows = top + (1:order^2);
    mirror(rows) = reshape(reshape(rows, order, order)', 1, []);
    blocks{end + 1} = rows; %#ok<AGROW>
    cones = add(cones, 'block', rows, [square(rows), ' >> 0']);
    top = top + order^2;
end
cones.dual_rows = [cones.dual_rows, blocks{:}];
cones.F = (F + F(mirror, :)) / 2;

% The arguments of logdet are the last blocks, or the last inequalities if they are scalars.
if isfield(K, 'm') && any(K.m)
    scalar = K.m == 1;
    matrices = cell(size(K.m));
    matrices(scalar) = num2cell(K.f + K.l + (1 - nnz(scalar):0));
    matrices(~scalar) = blocks(end + (1 - nnz(~scalar):0));
    for k = 1:numel(matrices)
        cones = add_logdet(cones, matrices{k}, K.maxdetgain(k));
    end
end
end

function cones = add_logdet(cones, rows, gain)
% logdet needs a definite start, which a copy of its argument can have.
order = sqrt(numel(rows));
copy = sprintf('S%d', rows(1));
triangle = sprintf('triangle%d', rows(1));
cones.data.(triangle) = find(triu(ones(order)));
cones.lines{end + 1} = sprintf('var %s(%d, %d) symmetric start eye(%d)', copy, order, order, order);
cones = add(cones, 'other', rows, sprintf('%s(%s) == g(%d + %s)', copy, triangle, rows(1) - 1, triangle));
cones.objective = sprintf('%s + (%.17g)*logdet(%s)', cones.objective, gain, copy);
end

function [cones, copy] = positive_copy(cones, row)
least = 1e-12;
copy = sprintf('positive%d', row);
cones.lines{end + 1} = sprintf('var %s >= %g start 1', copy, least);
cones = add(cones, 'other', row, sprintf('%s == g(%d)', copy, row));
end

function text = arrow(radius, rows)
% norm(z) <= t exactly if [t, z'; z, t*I] is semidefinite.
if isempty(rows)
    text = [radius, ' >> 0'];
else
    text = sprintf('[%s, %s''; *, %s*speye(%d)] >> 0', radius, entries(rows), radius, numel(rows));
end
end

function text = square(rows)
text = sprintf('reshape(%s, %d, %d)', entries(rows), sqrt(numel(rows)), sqrt(numel(rows)));
end

function text = entries(rows)
text = sprintf('g(%d:%d)', rows(1), rows(end));
end

function cones = add(cones, kind, rows, text)
name = sprintf('%s%d', kind, numel(cones.constraints) + 1);
cones.constraints(end + 1) = struct('name', name, 'kind', kind, 'rows', rows);
cones.lines{end + 1} = [name, ': ', text];
end
