function handle = yalmip_function(name)
%YALMIP_FUNCTION The function of YALMIP's that a hook hides.

if ~isappdata(0, 'nsdp_yalmip')
    % The path was saved in an earlier session.
    nsdp_setup;
end
functions = getappdata(0, 'nsdp_yalmip');
handle = functions.(name);
end
