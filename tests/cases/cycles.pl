% Built-ins end on cyclic terms.

%?- _X = f(_X), write(_X).
%   prints "@(S_1,[S_1=f(S_1)])"
%   true
%?- _X = [a|_X], print(_X).
%   prints "@(S_1,[S_1=[a|S_1]])"
%   true
%?- _X = f(_X, _Y), _Y = g(_Y, 'A'), writeq(h(_X, _Y)).
%   prints "@(h(S_1,S_2),[S_1=f(S_1,S_2),S_2=g(S_2,'A')])"
%   true
%?- _X = f(_Y, _X), _Y = g(_Y), writeln(_X).
%   prints "@(S_2,[S_1=g(S_1),S_2=f(S_1,S_2)])\n"
%   true
%?- _X = f(_X), _Y = g(_X), write(h(_Y, _Y)), arg(1, _X, _Z), _Z == _X.
%   prints "@(h(g(S_1),g(S_1)),[S_1=f(S_1)])"
%   true
%?- _X = f(_X, _), cyclic_term(_X), \+ acyclic_term(_X), \+ ground(_X), term_variables(_X, Vs).
%   Vs = [V1]
%?- _X = f(_X, _), copy_term(_X, _Y), _X \== _Y, _X = _Y.
%   true
%?- _X = f(_X, A), numbervars(_X, 0, End).
%   A = A, End = 1
%?- _L = [a|_L], is_list(_L).
%   false
%?- _L = [a|_L], catch(length(_L, _), error(type_error(Type, _), _), true).
%   Type = list
%?- _L = [a|_L], catch(memberchk(b, _L), error(type_error(Type, _), _), true).
%   Type = list
%?- _L = [a, b|_L], memberchk(b, _L).
%   true
%?- _L = [a, b, c|_L], member(I, [4, 1000000, 1000001]), nth0(I, [x|_L], E).
%   I = 4, E = a
%   I = 1000000, E = a
%   I = 1000001, E = b
%?- _X = f(_X), findall(_X, true, [_Y]), _X == _Y.
%   true
