function solvers = definesolvers
%DEFINESOLVERS YALMIP's list of solvers, with nsdp in it.

solvers = feval(yalmip_function('definesolvers'));
tags = {solvers.tag};
if any(strcmpi(tags, 'nsdp'))
    return
end

% The entry "none" accepts every nonlinear scalar model and polynomial matrix inequalities.
nsdp = solvers(find(strcmpi(tags, 'none'), 1));
nsdp.tag = 'NSDP';
nsdp.checkfor = {'callnsdp.m'};
nsdp.call = 'callnsdp';
nsdp.show = 1;
nsdp.dual = 1;
nsdp.supportsinitialNAN = 1;
nsdp.exponentialcone = 1;
nsdp.powercone = 1;
nsdp.objective.maxdet.convex = 1;
nsdp.objective.maxdet.nonconvex = 1;
nsdp.constraint.inequalities.semidefinite.sigmonial = 1;
nsdp.constraint.inequalities.secondordercone.linear = 1;
nsdp.constraint.inequalities.secondordercone.nonlinear = 1;

% Where no solver is named, YALMIP takes the first that fits: any other that is installed, then nsdp, then its own.
own = find(strcmpi(tags, 'bnb'), 1);
solvers = [solvers(1:own - 1), nsdp, solvers(own:end)];
end
