function options = sdpsettings(varargin)
%SDPSETTINGS Create or alter YALMIP's options, those of nsdp among them.
%   OPTIONS = SDPSETTINGS('NAME1', VALUE1, ...) and SDPSETTINGS(OPTIONS, 'NAME1', VALUE1, ...) are YALMIP's.
%   A name such as 'nsdp.time_limit' sets one of the options of NSDP_SOLVE.
%   SDPSETTINGS alone shows YALMIP's help.

original = yalmip_function('sdpsettings');
if nargin == 0 && nargout == 0
    disp(help(getfield(functions(original), 'file'))); %#ok<GFLD>
    return
end

first = 1 + (nargin > 0 && isstruct(varargin{1}));
ours = [];
for k = first:2:nargin - 1
    if ischar(varargin{k}) && strncmpi(varargin{k}, 'nsdp.', 5)
        ours(end + 1) = k; %#ok<AGROW>
    end
end
theirs = varargin;
theirs([ours, ours + 1]) = [];
options = original(theirs{:});

if ~isfield(options, 'nsdp')
    options.nsdp = struct('method', [], 'tolerance', [], 'max_iterations', [], 'time_limit', [], ...
        'starts', [], 'seed', [], 'violation', []);
end
for k = ours
    names = regexp(strrep(varargin{k}(6:end), '-', '_'), '\.', 'split');
    options.nsdp = setfield(options.nsdp, names{:}, varargin{k + 1});
end
end
