function refused(inputs, identifier, part)
%REFUSED Fail unless nsdp_solve raises an error with this identifier, and this part in its message.

try
    nsdp_solve(inputs{:});
catch failure
    has(failure.identifier, identifier);
    has(failure.message, part);
    return
end
error('Expected the error %s.', identifier);
end
