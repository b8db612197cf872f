function has(text, part)
%HAS Fail unless a text holds a part.

if isempty(strfind(text, part)) %#ok<STREMP>
    error('Expected "%s" in "%s".', part, text);
end
end
