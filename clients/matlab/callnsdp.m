function output = callnsdp(model)
%CALLNSDP YALMIP's call of nsdp. Use OPTIMIZE with SDPSETTINGS('solver', 'nsdp').
%
%   See also NSDP_SETUP, YALMIP2NSDP.

options = model.options;
flags = struct();
if isfield(options, 'nsdp')
    flags = options.nsdp;
end
% Under bmibnb and bnb, the tag is theirs, and they only want a point.
direct = strcmpi(model.solver.tag, 'nsdp');
if direct && options.verbose > 1
    flags.history = true;
end
if options.showprogress
    showprogress('Calling NSDP', options.showprogress);
end

primal = NaN(numel(model.c), 1);
dual = [];
problem = [];
result = [];
started = tic;
try
    problem = yalmip2nsdp(model);
    if options.savedebug
        save('nsdpdebug.mat', '-v7', 'problem', 'flags');
    end
    result = solve_quietly(problem, flags);
    if direct && strcmp(result.status, 'LEAST_VIOLATION') && isfield(result.suspects, 'bound')
        % nsdp's bounds never give way, but to YALMIP they are constraints like the others.
        model.x0 = zeros(numel(model.c), 1);
        model.x0(problem.unknowns) = result.variables.x;
        problem = yalmip2nsdp(model, false);
        result = solve_quietly(problem, with_time_left(flags, toc(started)));
    end
    code = result_code(result);
    if isfield(result, 'variables')
        primal(:) = 0;
        primal(problem.unknowns) = result.variables.x;
        if options.saveduals
            dual = recover_duals(problem, result);
        end
    end
    remark = '';
    if isfield(result, 'message')
        remark = result.message;
    end
    if code == 1
        % The interface data have no tags, so the constraints are taken from OPTIMIZE itself.
        callers = dbstack;
        constraints = [];
        if numel(callers) > 1 && strcmp(callers(2).name, 'solvesdp')
            constraints = evalin('caller', 'F');
        end
        result.conflict = name_conflict(problem, result.suspects, constraints);
        remark = ['in conflict: ', strjoin(result.conflict, ', ')];
    end
    if direct && options.verbose > 0
        print_result(result, remark);
    end
catch failure
    identifiers = {'nsdp:notFound', 'nsdp:unsupported', 'nsdp:invalidInput', 'nsdp:failed'};
    codes = [-3, -4, 7, 11];
    code = codes(strcmp(failure.identifier, identifiers));
    if isempty(code)
        rethrow(failure);
    end
    remark = failure.message;
    if direct && options.verbose > 0
        fprintf('nsdp: %s\n', remark);
    end
end

solverinput = [];
if options.savesolverinput
    solverinput = problem;
end
solveroutput = [];
if options.savesolveroutput
    solveroutput = result;
end
output = createOutputStructure(primal, dual, [], code, 'NSDP', solverinput, solveroutput, toc(started));
if ~isempty(remark)
    output.infostr = [output.infostr, ': ', remark];
end
end

function result = solve_quietly(problem, flags)
% The warnings are printed with the result, as the option verbose says.
state = warning('off', 'all');
restore = onCleanup(@() warning(state));
result = nsdp_solve(problem.model, problem.data, flags);
end

function flags = with_time_left(flags, used)
shortest = 1;
if isfield(flags, 'time_limit') && isnumeric(flags.time_limit)
    flags.time_limit = max(flags.time_limit - used, min(flags.time_limit, shortest));
end
end

function code = result_code(result)
codes = struct('OPTIMAL', 0, 'LEAST_VIOLATION', 1, 'UNBOUNDED', 2, 'ITERATION_LIMIT', 3, 'TIME_LIMIT', 3, ...
    'STALLED', 5, 'EVALUATION_ERROR', 11, 'CANCELLED', 16);
code = codes.(result.status);
if code == 2 && ~strcmp(result.infeasibility, 'NONE')
    code = 1;
end
end
