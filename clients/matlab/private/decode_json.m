function value = decode_json(text)
%DECODE_JSON A result as a struct: null is NaN, a list of matrices a cell array, and a list of objects a struct array.

text = regexprep(text, '(?<!\\)":null', '":NaN');
% jsondecode stacks matrices of one size, unless the list has something else in it.
text = regexprep(text, '(?<!\\)":\[\[\[', '":[{},[[');
if exist('OCTAVE_VERSION', 'builtin')
    % Octave would give all Greek letters one name, and takes any text as a field's.
    value = tidy(jsondecode(text, 'makeValidName', false));
else
    value = tidy(jsondecode(text));
end
end

function value = tidy(value)
if iscell(value) && ~isempty(value) && isstruct(value{1})
    if isnumeric(value{end})
        value = reshape(value(2:end), 1, []);
        return
    end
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
            value(k).(name{1}) = tidy(members{k});
        end
    end
end
end
