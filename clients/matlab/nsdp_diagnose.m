function diagnosis = nsdp_diagnose(varargin)
%NSDP_DIAGNOSE Find why a problem has no feasible point, and what to change.
%   D = NSDP_DIAGNOSE(MODEL, DATA, OPTIONS) runs "nsdp diagnose", with the arguments of NSDP_SOLVE.
%   D has the fields of the JSON diagnosis, such as D.status and D.conflicts(1).members(1).relaxBy.
%
%   See also NSDP_SOLVE.

diagnosis = run_command('diagnose', varargin{:});
end
