% Heads that match and heads that build, and unification in bodies.

same(X, X).
three(X, X, X).
nested(f(X, g(Y, h(X)), [Y|Z]), Z).
swap(p(X, Y), p(Y, X)).
voids(f(_, _, X, _), X).
constants(a, 1, 2.5, "s", [], 123456789012345678901234567890, _).
inner_constants(k(a, -1, 2.5, "s", [], 123456789012345678901234567890, X), X).
ground_part(t(f(a, [1, 2, g(b)]), X), X).
inside_first(f(X), X, g(X)).
outside_first(X, f(X, Y), g(Y, Y)).
list([A, B, C|T], A, B, C, T).
twins([X, X|_]).
deep(a(b(c(d(X), Y), Z), X), X-Y-Z).
%?- same(a, X).
%   X = a
%?- same(X, Y).
%   X = V1, Y = V1
%?- same(f(X, b), f(a, Y)).
%   X = a, Y = b
%?- same(1, 1.0).
%   false
%?- same("a", a).
%   false
%?- same("ab", "ab").
%   true
%?- same(0.0, -0.0).
%   false
%?- same([], '[]').
%   false
%?- same(f(a), f(a, b)).
%   false
%?- X is 2 ** 70, Y is 4 ** 35, same(X, Y).
%   X = 1180591620717411303424, Y = 1180591620717411303424
%?- X is 1 / 2, same(X, 0.5).
%   X = 0.5
%?- three(X, Y, 1).
%   X = 1, Y = 1
%?- three(f(X, 1), f(2, Y), Z).
%   X = 2, Y = 1, Z = f(2,1)
%?- three(1, X, 2).
%   false
%?- nested(T, Z).
%   T = f(V1,g(V2,h(V1)),[V2|V3]), Z = V3
%?- nested(f(1, g(2, h(1)), [2, 3]), Z).
%   Z = [3]
%?- nested(f(1, g(2, h(9)), [2, 3]), Z).
%   false
%?- nested(f(1, G, L), []).
%   G = g(V1,h(1)), L = [V1]
%?- nested(f(A, g(B, H), [7|C]), D).
%   A = V1, B = 7, H = h(V1), C = V2, D = V2
%?- nested(f(A, g(A, h(B)), [c|B]), D).
%   A = c, B = c, D = c
%?- nested(f(1, k(2, h(1)), _), _).
%   false
%?- nested(atom, _).
%   false
%?- swap(p(1, 2), P).
%   P = p(2,1)
%?- swap(P, p(1, 2)).
%   P = p(2,1)
%?- swap(P, Q).
%   P = p(V1,V2), Q = p(V2,V1)
%?- swap(P, P).
%   P = p(V1,V1)
%?- voids(T, 1).
%   T = f(V1,V2,1,V3)
%?- voids(f(1, 2, 3, 4), X).
%   X = 3
%?- constants(A, B, C, D, E, F, G).
%   A = a, B = 1, C = 2.5, D = "s", E = [], F = 123456789012345678901234567890, G = V1
%?- constants(a, 1, 2.5, "s", [], 123456789012345678901234567890, x).
%   true
%?- constants(_, 1.0, _, _, _, _, _).
%   false
%?- constants(_, _, _, s, _, _, _).
%   false
%?- constants(_, _, _, _, _, 123456789012345678901234567891, _).
%   false
%?- constants(X, X, _, _, _, _, _).
%   false
%?- inner_constants(K, x).
%   K = k(a,-1,2.5,"s",[],123456789012345678901234567890,x)
%?- inner_constants(k(A, B, C, D, E, F, A), X).
%   A = a, B = -1, C = 2.5, D = "s", E = [], F = 123456789012345678901234567890, X = a
%?- inner_constants(k(a, -1, 2.5, "s", [], 123456789012345678901234567890, 1), X).
%   X = 1
%?- inner_constants(k(_, _, 2.6, _, _, _, _), _).
%   false
%?- ground_part(T, 1).
%   T = t(f(a,[1,2,g(b)]),1)
%?- ground_part(t(f(A, [B|C]), A), X).
%   A = a, B = 1, C = [2,g(b)], X = a
%?- ground_part(t(f(a, [1, 2, g(c)]), _), _).
%   false
%?- inside_first(A, B, C).
%   A = f(V1), B = V1, C = g(V1)
%?- inside_first(A, B, g(1)).
%   A = f(1), B = 1
%?- inside_first(f(1), B, g(2)).
%   false
%?- outside_first(A, B, C).
%   A = V1, B = f(V1,V2), C = g(V2,V2)
%?- outside_first(A, f(1, A), g(B, C)).
%   A = 1, B = 1, C = 1
%?- list(L, 1, 2, 3, []).
%   L = [1,2,3]
%?- list([1|T], A, B, C, D).
%   T = [V1,V2|V3], A = 1, B = V1, C = V2, D = V3
%?- list([1, 2], _, _, _, _).
%   false
%?- twins(L).
%   L = [V1,V1|V2]
%?- twins([X, 1]).
%   X = 1
%?- twins([1, 2]).
%   false
%?- deep(T, 1-2-3).
%   T = a(b(c(d(1),2),3),1)
%?- deep(a(b(C, 3), 1), R).
%   C = c(d(1),V1), R = 1-V1-3

% Arguments that change places on their way to the next call.
show(A, B, C, [A, B, C]).
rotate(A, B, C, R) :- show(B, C, A, R).
duplicate(A, _, C, R) :- show(C, A, A, R).
wrap(A, B, C, R) :- show(f(B), g(A, C), A, R).
fresh(R) :- show(X, _, X, R).
spin(0, A, B, C, [A, B, C]) :- !.
spin(N, A, B, C, R) :- M is N - 1, spin(M, C, A, B, R).
escapes(R) :- same(X, Y), same(Z, _), show(X, Y, Z, R).
%?- rotate(1, 2, 3, R).
%   R = [2,3,1]
%?- duplicate(1, 2, 3, R).
%   R = [3,1,1]
%?- wrap(1, 2, X, R).
%   X = V1, R = [f(2),g(1,V1),1]
%?- fresh(R).
%   R = [V1,V2,V1]
%?- spin(4, a, b, c, R).
%   R = [c,a,b]
%?- escapes(R), escapes(S).
%   R = [V1,V1,V2], S = [V3,V3,V4]

% The next clause sees the arguments as they were.
undo(f(1, 1), first, a).
undo(f(X, X), second, b) :- X = 2.
undo(f(_, 3), _, c).
undo(_, _, d).
%?- undo(T, W, K).
%   T = f(1,1), W = first, K = a
%   T = f(2,2), W = second, K = b
%   T = f(V1,3), W = V2, K = c
%   T = V1, W = V2, K = d
%?- undo(f(X, 3), W, K).
%   X = V1, W = V2, K = c
%   X = V1, W = V2, K = d
%?- undo(T, W, d).
%   T = V1, W = V2
%?- undo(f(X, Y), X, K).
%   X = V1, Y = 3, K = c
%   X = V1, Y = V2, K = d

%?- X = Y, Y = Z, Z = 1.
%   X = 1, Y = 1, Z = 1
%?- X = X.
%   X = V1
%?- f(X, Y) = f(Y, 1).
%   X = 1, Y = 1
%?- f(X, X) = f(1, 2).
%   false
%?- f(a) = g(a).
%   false
%?- 1 = 1, a = a, "s" = "s".
%   true
%?- [H|T] = [1].
%   H = 1, T = []
%?- X = f(Y), Y = g(Z), Z = 1.
%   X = f(g(1)), Y = g(1), Z = 1
%?- f(X, g(X)) = f(Y, Z), Y = 1.
%   X = 1, Y = 1, Z = g(1)
%?- _ = _.
%   true
%?- ( X = 1 ; X = 2 ), f(X) = f(2).
%   X = 2
%?- _X = f(_X), _X = f(f(_Y)), nonvar(_Y).
%   true
%?- a \= b.
%   true
%?- X \= 1.
%   false
%?- f(X, b) \= f(a, c).
%   X = V1
%?- f(X, X) \= f(1, 2).
%   X = V1
%?- f(X, Y) \= f(1, 2).
%   false
