function print_result(result, remark)
%PRINT_RESULT What YALMIP's option verbose shows: the iterations if they were kept, the verdict and the warnings.

if isfield(result, 'history') && ~isempty(result.history)
    steps = result.history;
    fprintf('%5s %17s %10s %10s\n', 'iter', 'objective', 'violation', 'residual');
    fprintf('%5d %17.9g %10.2e %10.2e\n', [0:numel(steps) - 1; steps.objective; steps.violation; steps.residual]);
end
fprintf('nsdp: %s', result.status);
if isfield(result, 'iterations')
    fprintf(' after %d iterations. Objective %.9g, violation %.3g.', result.iterations, result.objective, result.violation);
end
fprintf('\n');
if ~isempty(remark)
    fprintf('nsdp: %s\n', remark);
end
if isfield(result, 'warnings')
    for k = 1:numel(result.warnings)
        fprintf('nsdp: warning: %s\n', result.warnings(k).message);
    end
end
end
