function command = find_command
%FIND_COMMAND The launcher: by the variable NSDP, else beside this client, else on the PATH.

name = 'nsdp';
if ispc
    name = 'nsdp.cmd';
end
home = fileparts(fileparts(fileparts(fileparts(mfilename('fullpath')))));
on_path = cellfun(@(folder) fullfile(folder, name), regexp(getenv('PATH'), pathsep, 'split'), 'UniformOutput', false);

named = getenv('NSDP');
if isempty(named)
    candidates = [{fullfile(home, 'bin', name)}, on_path];
    advice = 'nsdp was not found. Put its folder bin on the PATH, or set the variable NSDP to its launcher.';
else
    candidates = {named};
    advice = sprintf('The variable NSDP is %s, which is not a file.', named);
end
command = candidates(find(cellfun(@isfile, candidates), 1));
if isempty(command)
    error('nsdp:notFound', '%s', advice);
end
command = command{1};
end
