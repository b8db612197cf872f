function result = run_command(verb, model, data, options)
%RUN_COMMAND Write the files, run "nsdp VERB --json", and decode what it prints.

if nargin < 2
    error('nsdp:invalidInput', 'A model is needed: the name of a file, or its text.');
end
if nargin < 3
    data = [];
end
if nargin < 4 || isempty(options)
    options = struct();
end
if ~isstruct(options) || ~isscalar(options)
    error('nsdp:invalidInput', 'The options must be one struct. Write a repeated flag as struct(''plugin'', {{A, B}}).');
end

folder = tempname;
mkdir(folder);
cleanup = onCleanup(@() remove(folder));

if isfield(options, 'warm_start') && isfield(options.warm_start, 'json')
    options.warm_start = write(fullfile(folder, 'start.json'), options.warm_start.json);
end
words = [{find_command(), verb, '--json'}, data_flags(data, folder), option_flags(options), {'--', model_file(model, folder)}];
out = fullfile(folder, 'out');
err = fullfile(folder, 'err');
line = [strjoin(cellfun(@quote, words, 'UniformOutput', false), ' '), ' >', quote(out), ' 2>', quote(err)];
if ispc
    % cmd.exe drops the outer quotes of a line that begins with one.
    line = ['call ', line];
end
status = system(line);

printed = strtrim(read(out));
if isempty(printed) || printed(end) ~= '}'
    result = struct('status', 'INTERNAL_ERROR', 'message', regexprep(strtrim(read(err)), '^nsdp: ', ''));
    if status == 2
        result.status = 'INVALID_INPUT';
    elseif isempty(result.message)
        result.message = sprintf('nsdp ended with the exit status %d and no result.', status);
    end
else
    result = decode_json(printed);
    result.json = printed;
end
identifiers = struct('INVALID_INPUT', 'nsdp:invalidInput', 'INTERNAL_ERROR', 'nsdp:failed');
if isfield(identifiers, result.status)
    error(identifiers.(result.status), '%s', strrep(result.message, [folder, filesep], ''));
end
if isfield(result, 'warnings')
    for k = 1:numel(result.warnings)
        warning(['nsdp:', result.warnings(k).code], '%s', strrep(result.warnings(k).message, [folder, filesep], ''));
    end
end
end

function file = model_file(model, folder)
if iscellstr(model) || isa(model, 'string')
    model = strjoin(reshape(cellstr(model), 1, []), char(10));
end
if ~ischar(model) || size(model, 1) ~= 1
    error('nsdp:invalidInput', 'The model must be the name of a file, or its text, or a cell array of its lines.');
end
if ~any(model == char(10)) && ~isempty(regexpi(model, '\.(nsdp|nl|dat-s|dat|gz)$', 'once'))
    file = model;
else
    file = write(fullfile(folder, 'model.nsdp'), model);
end
end

function flags = data_flags(data, folder)
if isempty(data) || (isstruct(data) && isempty(fieldnames(data)))
    flags = {};
elseif ischar(data) || isa(data, 'string')
    flags = {['--data=', char(data)]};
elseif isstruct(data) && isscalar(data)
    file = fullfile(folder, 'data.mat');
    save(file, '-v7', '-struct', 'data');
    flags = {['--data=', file]};
else
    error('nsdp:invalidInput', 'The data must be one struct, or the name of a file. Write a list as struct(''A'', {{A1, A2}}).');
end
end

function word = quote(word)
if ispc
    word = ['"', strrep(word, '"', '""'), '"'];
else
    word = ['''', strrep(word, '''', '''\'''''), ''''];
end
end

function file = write(file, text)
id = fopen(file, 'w');
if id < 0
    error('nsdp:failed', '%s cannot be written.', file);
end
fwrite(id, unicode2native(text, 'UTF-8'));
fclose(id);
end

function text = read(file)
text = '';
id = fopen(file, 'r');
if id >= 0
    bytes = fread(id, [1, Inf], '*uint8');
    fclose(id);
    if ~isempty(bytes)
        text = native2unicode(bytes, 'UTF-8');
    end
end
end

function remove(folder)
if exist('OCTAVE_VERSION', 'builtin')
    confirm_recursive_rmdir(false, 'local');
end
[~] = rmdir(folder, 's');
end
