function nsdp_setup
%NSDP_SETUP Make nsdp one of YALMIP's solvers, for this session.
%   Call it once YALMIP is on the path, and then OPTIMIZE(F, COST, SDPSETTINGS('solver', 'nsdp')).
%
%   YALMIP has no registry of solvers. So the folder "hooks" goes before it on the path, where each function
%   calls YALMIP's function of the same name and adds what concerns nsdp. No file of YALMIP's changes.
%
%   See also CALLNSDP, NSDP_SOLVE.

home = fileparts(mfilename('fullpath'));
hooks = fullfile(home, 'hooks');
if any(strcmp(hooks, regexp(path, pathsep, 'split')))
    rmpath(hooks);
end
if ~exist('definesolvers', 'file') || ~exist('sdpsettings', 'file')
    error('nsdp:noYalmip', 'YALMIP is not on the path. Add it with addpath(genpath(FOLDER)), and call nsdp_setup again.');
end
% Unlike a persistent variable, the root's data survive "clear all".
setappdata(0, 'nsdp_yalmip', struct( ...
    'definesolvers', @definesolvers, 'sdpsettings', @sdpsettings, 'convertquadratics', @convertquadratics));
addpath(home, hooks);
% These two cache the list of solvers.
clear('solvesdp', 'compileinterfacedata');
end
