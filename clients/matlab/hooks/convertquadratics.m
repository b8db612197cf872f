function [F, changed, infeasible, quadratics] = convertquadratics(F)
%CONVERTQUADRATICS YALMIP's rewriting of convex quadratic constraints as cones, which it skips for nonlinear solvers.
%   For nsdp too it would only lose the duals, and change the units of the violation.

% Only compileinterfacedata has this variable.
if evalin('caller', 'exist(''selected_solver'', ''var'') && strcmpi(selected_solver, ''nsdp'')')
    changed = 0;
    infeasible = 0;
    quadratics = [];
else
    [F, changed, infeasible, quadratics] = feval(yalmip_function('convertquadratics'), F);
end
end
