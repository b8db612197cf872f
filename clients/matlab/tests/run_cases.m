function run_cases(cases, chosen)
%RUN_CASES Run the functions of a test file, or those whose names are in CHOSEN, and fail if any of them does.

failures = 0;
for k = 1:numel(cases)
    name = func2str(cases{k});
    if isempty(chosen) || any(strcmp(name, chosen))
        try
            feval(cases{k});
            fprintf('passed %s\n', name);
        catch failure
            failures = failures + 1;
            fprintf('FAILED %s: %s\n', name, failure.message);
            for frame = reshape(failure.stack, 1, [])
                fprintf('    %s:%d\n', frame.name, frame.line);
            end
        end
    end
end
if failures > 0
    error('%d cases failed.', failures);
end
end
