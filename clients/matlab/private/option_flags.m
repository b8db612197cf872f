function flags = option_flags(options)
%OPTION_FLAGS The words of the command line for a struct of options. The command judges their names and values.

flags = {};
for name = fieldnames(options)'
    flag = ['--', strrep(name{1}, '_', '-')];
    value = options.(name{1});
    if islogical(value) && isscalar(value)
        flags = [flags, repmat({flag}, 1, double(value))]; %#ok<AGROW>
    else
        flags = [flags, words([flag, '='], value, '')]; %#ok<AGROW>
    end
end
end

function list = words(flag, value, key)
% Nested structs spell a key with dots, as in lbfgs.memory.
list = {};
if isstruct(value)
    for name = fieldnames(value)'
        list = [list, words(flag, value.(name{1}), [key, '.', name{1}])]; %#ok<AGROW>
    end
elseif iscell(value)
    for k = 1:numel(value)
        list = [list, words(flag, value{k}, key)]; %#ok<AGROW>
    end
elseif ~isempty(value) && isempty(key)
    list = {[flag, spell(value, flag)]};
elseif ~isempty(value)
    list = {[flag, key(2:end), '=', spell(value, flag)]};
end
end

function text = spell(value, flag)
if ischar(value) || isa(value, 'string')
    text = char(value);
elseif (isnumeric(value) || islogical(value)) && ismatrix(value)
    text = mat2str(full(value), 17);
else
    error('nsdp:invalidInput', 'The value for %s is a %s, and must be text or a number.', flag(1:end - 1), class(value));
end
end
