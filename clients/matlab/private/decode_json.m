function result = decode_json(text)
%DECODE_JSON A result as a struct: null is NaN, a list of variables a cell array, and a list of objects a struct array.

text = regexprep(text, '(?<!\\)":null', '":NaN');
if exist('OCTAVE_VERSION', 'builtin')
    % Octave would give all Greek letters one name, and takes any text as a field's.
    result = jsondecode(text, 'makeValidName', false);
else
    result = jsondecode(text);
end
result = with_struct_arrays(result);

if isfield(result, 'lists')
    for field = reshape(intersect({'variables', 'boundMultipliers'}, fieldnames(result)), 1, [])
        values = result.(field{1});
        for name = reshape(intersect(fieldnames(values), fieldnames(result.lists)), 1, [])
            result.(field{1}).(name{1}) = as_list(values.(name{1}), result.lists.(name{1}));
        end
    end
end
end

function list = as_list(value, extents)
% jsondecode stacks members of one size along a first dimension.
if iscell(value)
    list = reshape(value, 1, []);
else
    shape = size(value);
    list = arrayfun(@(k) reshape(value(k, :), [shape(2:end), 1]), 1:extents(1), 'UniformOutput', false);
end
if numel(extents) > 1
    rows = cellfun(@(row) as_list(row, extents(2:end)), list, 'UniformOutput', false);
    list = vertcat(rows{:});
end
end

function value = with_struct_arrays(value)
if iscell(value) && ~isempty(value) && isstruct(value{1})
    % Objects with different fields; those that one lacks are empty.
    objects = value;
    value = repmat(struct(), numel(objects), 1);
    for k = 1:numel(objects)
        for name = fieldnames(objects{k})'
            value(k).(name{1}) = objects{k}.(name{1});
        end
    end
end
if isstruct(value)
    for name = fieldnames(value)'
        members = {value.(name{1})};
        for k = find(cellfun('isclass', members, 'cell') | cellfun('isclass', members, 'struct'))
            value(k).(name{1}) = with_struct_arrays(members{k});
        end
    end
end
end
