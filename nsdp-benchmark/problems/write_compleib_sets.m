function write_compleib_sets(folder)
% Writes the five output-feedback sets into a folder. Runs in MATLAB or Octave, with COMPleib on the path.
  here = fileparts(mfilename('fullpath'));
  gains = table_rows(fullfile(here, 'feedback-warm', 'gains.tsv'));
  for set = {'feedback-cold', 'feedback-warm', 'feedback-large', 'h-infinity', 'decay-rate'}
    [~, ~] = mkdir(fullfile(folder, set{1}));
    problems = table_rows(fullfile(here, set{1}, 'expected.tsv'));
    for k = 1:size(problems, 1)
      name = strrep(problems{k, 1}, '.nsdp', '');
      [A, B1, B, C1, C, D11, D12, D21] = COMPleib(name);
      lines = {['# The COMPleib plant ' name ', by F. Leibfritz and W. Lipinski.'], ...
               param('A', A), param('B', B), param('C', C)};
      switch set{1}
        case 'h-infinity'
          lines = [lines, {param('B1', B1), param('C1', C1), param('D11', D11), param('D12', D12), param('D21', D21)}, ...
                   h_infinity()];
        case 'decay-rate'
          lines = [lines, decay_rate()];
        case 'feedback-warm'
          F = str2num(gains{strcmp(gains(:, 1), name), 2});
          lines = [lines, linear_quadratic(matrix(F), matrix(inside(A + B*F*C, F*C)))];
        otherwise
          lines = [lines, linear_quadratic('0', 'eye(size(A, 1))')];
      end
      file = fopen(fullfile(folder, set{1}, problems{k, 1}), 'w');
      fprintf(file, '%s\n', lines{:});
      fclose(file);
    end
  end
end

function lines = linear_quadratic(F, P)
  lines = [unknowns(['start ' F], P), {'let K = F*C', 'let closed = A + B*K', 'minimize trace(P)', ...
           'decay: closed''*P + P*closed + eye(size(A, 1)) + K''*K << 0', 'positive: P >> 0'}];
end

function lines = h_infinity()
  lines = [unknowns('', 'eye(size(A, 1))'), {'var gamma start 10', 'let Acl = A + B*F*C', 'let Bcl = B1 + B*F*D21', ...
           'let Ccl = C1 + D12*F*C', 'let Dcl = D11 + D12*F*D21', 'minimize gamma', ...
           'gain: [Acl''*P + P*Acl, P*Bcl, Ccl'';', '  Bcl''*P, -gamma*eye(size(B1, 2)), Dcl'';', ...
           '  Ccl, Dcl, -gamma*eye(size(C1, 1))] << 0', 'positive: P >> 0'}];
end

function lines = decay_rate()
  lines = [unknowns('>= -10 <= 10', 'eye(size(A, 1))'), {'var alpha', 'let closed = A + B*F*C', 'minimize alpha', ...
           'decay: closed''*P + P*closed << 2*alpha*P', 'positive: P >> eye(size(A, 1))'}];
end

function lines = unknowns(of_F, start_of_P)
  lines = {['var F(size(B, 2), size(C, 1)) ' of_F], ['var P(size(A, 1), size(A, 1)) symmetric start ' start_of_P]};
end

function P = inside(closed, K)
% The solution of Lyapunov's equation lies on the boundary of the feasible set, and a multiple of it strictly inside.
  P = 1.5*sylvester(closed', closed, -(eye(size(closed)) + K'*K));
  P = (P + P')/2;
end

function line = param(name, value)
  line = ['param ' name ' = ' matrix(value)];
end

function text = matrix(value)
  text = mat2str(full(value), 17);
end

function cells = table_rows(file)
% Returns the first two cells of each row below the heading.
  rows = regexp(fileread(file), '\n([^\t\n]+)\t([^\t\n]+)', 'tokens');
  cells = vertcat(rows{:});
end
