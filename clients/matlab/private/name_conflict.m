function names = name_conflict(problem, suspects, F)
%NAME_CONFLICT The user's names for the constraints on which a least violation rests, the largest share first.
%   F is the model as OPTIMIZE compiled it. Without it, the names are rows of F_struc.

clauses = clauses_by_row(F);
names = {};
for k = 1:numel(suspects)
    row = row_of(problem, suspects(k));
    owner = find(row > [clauses.top] & row <= [clauses.top] + [clauses.count], 1);
    if row == 0
        continue
    elseif isempty(owner)
        names{end + 1} = sprintf('row %d', row); %#ok<AGROW>
    elseif clauses(owner).entrywise && clauses(owner).count > 1
        names{end + 1} = sprintf('%s (entry %d)', clauses(owner).name, row - clauses(owner).top); %#ok<AGROW>
    else
        names{end + 1} = clauses(owner).name; %#ok<AGROW>
    end
end
[~, first] = unique(names, 'first');
names = names(sort(first));
end

function row = row_of(problem, suspect)
entry = 1;
if isfield(suspect, 'entry') && ~isempty(suspect.entry)
    entry = suspect.entry(1);
end
row = 0;
if ~isfield(suspect, 'bound') || isempty(suspect.bound)
    row = problem.constraints(strcmp({problem.constraints.name}, suspect.name)).rows(entry);
elseif strcmp(suspect.name, 'x')
    row = problem.bounds.rows(entry, 1 + strcmp(suspect.bound, 'upper'));
end
end

function clauses = clauses_by_row(F)
% lmi2sedumistruct stacks the constraints by their types: ==, <=, and the second-order, exponential, power and
% semidefinite cones.
stacking = {3, [2, 12], [4, 54], [21, 22], [20, 58], [1, 9, 40]};
clauses = struct('name', {}, 'top', {}, 'count', {}, 'entrywise', {});
if isempty(F)
    return
end
contents = struct(flatten(F));
types = cellfun(@(clause) clause.type, contents.clauses);
top = 0;
for group = 1:numel(stacking)
    for k = reshape(find(ismember(types, stacking{group})), 1, [])
        name = contents.clauses{k}.handle;
        if isempty(name)
            name = sprintf('constraint %d', k);
        end
        count = size(getbase(contents.clauses{k}.data), 1);
        clauses(end + 1) = struct('name', name, 'top', top, 'count', count, 'entrywise', group <= 2); %#ok<AGROW>
        top = top + count;
    end
end
end
