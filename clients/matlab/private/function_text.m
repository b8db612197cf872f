function [text, domain] = function_text(call, vector, places)
%FUNCTION_TEXT An entry of YALMIP's evalMap in nsdp's language, with VECTOR(PLACES) as its argument.
%   DOMAIN has a row for each entry of the argument, or one for all: an open interval where the function is smooth.
%   It is NaN if the function is singular at 0, and smooth on both sides.

% # is the argument, #1 and #2 are its halves, and @ is the function's constant or the order of its matrix.
persistent table
if isempty(table)
    all_reals = [-Inf, Inf];
    positive = [0, Inf];
    not_zero = [NaN, NaN];
    table = {
        'exp',                   'exp(#)',                        all_reals
        'log',                   'log(#)',                        positive
        'slog',                  'log(1 + #)',                    [-1, Inf]
        'sqrt',                  'sqrt(#)',                       positive
        'sqrtm_internal',        'sqrt(#)',                       positive
        'pow2',                  '2^#',                           all_reals
        'pow10',                 '10^#',                          all_reals
        'power_internal1',       '(@)^#',                         all_reals
        'power_internal2',       '#^(@)',                         positive
        'xexp',                  '#*exp(#)',                      all_reals
        'logistic',              '1/(1 + exp(-#))',               all_reals
        'sin',                   'sin(#)',                        all_reals
        'cos',                   'cos(#)',                        all_reals
        'tan',                   'tan(#)',                        all_reals
        'sec',                   '1/cos(#)',                      all_reals
        'csc',                   '1/sin(#)',                      not_zero
        'cot',                   'cos(#)/sin(#)',                 not_zero
        'asin',                  'asin(#)',                       [-1, 1]
        'acos',                  'acos(#)',                       [-1, 1]
        'acos_internal',         'acos(#)',                       [-1, 1]
        'atan',                  'atan(#)',                       all_reals
        'acot',                  'atan(1/#)',                     not_zero
        'sinh',                  'sinh(#)',                       all_reals
        'cosh',                  'cosh(#)',                       all_reals
        'tanh',                  'tanh(#)',                       all_reals
        'sech',                  '1/cosh(#)',                     all_reals
        'csch',                  '1/sinh(#)',                     not_zero
        'coth',                  '1/tanh(#)',                     not_zero
        'asinh',                 'log(# + sqrt(#^2 + 1))',        all_reals
        'acosh',                 'log(# + sqrt(#^2 - 1))',        [1, Inf]
        'atanh',                 '(log(1 + #) - log(1 - #))/2',   [-1, 1]
        'sum_square',            'sumsq(#)',                      all_reals
        'logsumexp',             'log(sum(exp(#)))',              all_reals
        'entropy',               '-sum(#.*log(#))',               positive
        'crossentropy_internal', '-sum(#1.*log(#2))',             positive
        'kullbackleibler',       'sum(#1.*(log(#1) - log(#2)))',  positive
        'plog',                  '#1*log(#2/#1)',                 positive
        'pexp',                  '#1*exp(#2/#1)',                 [positive; all_reals]
        'slogfrac',              'log(1 + #1/#2)',                positive
        'det_internal',          'det(reshape(#, @, @))',         all_reals
        };
end

row = find(strcmp(call.fcn, table(:, 1)));
if isempty(row)
    error('nsdp:unsupported', 'nsdp does not support the function %s.', regexprep(call.fcn, '(_yalmip)?_internal\d?$', ''));
end
[text, domain] = table{row, 2:3};

if any(text == '@')
    constant = sqrt(numel(places));
    if strncmp(call.fcn, 'power', 5)
        constant = call.arg{2};
    end
    text = strrep(text, '@', sprintf('%.17g', constant));
end
entries = @(part) sprintf('%s([%s])', vector, strtrim(sprintf('%d ', part)));
half = floor(numel(places) / 2);
text = strrep(strrep(text, '#1', entries(places(1:half))), '#2', entries(places(half + 1:end)));
text = ['(', strrep(text, '#', entries(places)), ')'];
end
