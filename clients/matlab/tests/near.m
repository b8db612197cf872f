function near(actual, expected, tolerance)
%NEAR Fail unless two arrays have one size, and agree to a tolerance that is 1e-5 unless given.

if nargin < 3
    tolerance = 1e-5;
end
if ~isequal(size(actual), size(expected)) || ~all(abs(actual(:) - expected(:)) <= tolerance * (1 + abs(expected(:))))
    error('Expected %s, but got %s.', mat2str(expected, 9), mat2str(full(actual), 9));
end
end
