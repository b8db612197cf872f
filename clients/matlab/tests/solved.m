function solved(F, cost, varargin)
%SOLVED Fail unless YALMIP solves a model with nsdp. Further arguments are options.

outcome = optimize(F, cost, sdpsettings('solver', 'nsdp', 'verbose', 0, 'debug', 1, varargin{:}));
if outcome.problem ~= 0
    error('%s', outcome.info);
end
end
