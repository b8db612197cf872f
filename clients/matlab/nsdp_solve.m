function result = nsdp_solve(varargin)
%NSDP_SOLVE Solve a nonlinear semidefinite program.
%   R = NSDP_SOLVE(MODEL, DATA, OPTIONS) runs "nsdp solve". DATA and OPTIONS may be left out.
%
%   MODEL    The name of a problem file, or a model's text, or a cell array of its lines.
%   DATA     A struct with a field for each param, or the name of a data file. A cell array is a list.
%   OPTIONS  A struct with a field for each flag, as in struct('time_limit', 10, 'starts', 4).
%            A cell array repeats a flag, and a struct gives it KEY=VALUE pairs. warm_start takes an earlier R.
%   R        The fields of the JSON result, such as R.status, R.objective and R.variables.P.
%
%   Bad input raises the error nsdp:invalidInput. Every other outcome returns, so test R.status.
%
%   See also NSDP_DIAGNOSE, NSDP_SETUP.

result = run_command('solve', varargin{:});
end
