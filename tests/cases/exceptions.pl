% catch/3 and throw/1.

:- dynamic(seen/1).

n(1). n(2). n(3).
fussy(X) :- n(X), ( X =:= 2 -> throw(bad(X)) ; true ).
dive(0) :- throw(bottom).
dive(N) :- N > 0, M is N - 1, dive(M), write(never).
guarded(0) :- !, throw(level(3)).
guarded(N) :- M is N - 1, catch(guarded(M), level(N), write(caught(N))), write(N).
divide(X, Y, Z) :- catch(Z is X / Y, error(E, _), Z = E).
kept(A, R) :- B is A + 1, C = f(B, D), catch(( D = 1, dive(3) ), bottom, true), R = [A, B, C].
retry(0) :- !.
retry(N) :- catch(throw(N), K, M is K - 1), retry(M).
first(X) :- X > 0, !.
first(_) :- write(second).

%?- throw(ball).
%   throws ball
%?- throw(f(X, _, X)).
%   throws f(V1,V2,V1)
%?- throw(_).
%   error instantiation_error
%?- throw("text").
%   throws "text"
%?- catch(true, _, fail).
%   true
%?- catch(fail, _, true).
%   false
%?- catch(throw(a), X, true).
%   X = a
%?- catch(throw(a), b, true).
%   throws a
%?- catch(throw(a), a, fail).
%   false
%?- catch(throw(a), a, n(X)).
%   X = 1
%   X = 2
%   X = 3
%?- catch(throw(a), a, throw(b)).
%   throws b
%?- catch(catch(throw(a), b, X = inner), a, X = outer).
%   X = outer
%?- catch(catch(throw(a), a, X = inner), a, X = outer).
%   X = inner
%?- catch(catch(throw(a), _, throw(b)), X, true).
%   X = b
%?- catch(catch(throw(f(1, 2)), f(X, 3), true), f(_, Y), true).
%   X = V1, Y = 2

% The ball is a copy, and the goal's bindings are undone.
%?- catch(( X = 1, throw(t(X)) ), t(Y), true).
%   X = V1, Y = 1
%?- catch(throw(t(X)), t(Y), true), X = 1.
%   X = 1, Y = V1
%?- X = f(Y), catch(( Y = 1, throw(X) ), B, true).
%   X = f(V1), Y = V1, B = f(1)
%?- catch(( X is 2 ** 100, Y is 1 / 4, throw([X, Y, "s"]) ), B, true).
%   X = V1, Y = V2, B = [1267650600228229401496703205376,0.25,"s"]
%?- kept(1, R).
%   R = [1,2,f(2,V1)]

% A catch ends when its goal exits, and holds again when backtracking re-enters the goal.
%?- catch(n(X), _, true).
%   X = 1
%   X = 2
%   X = 3
%?- catch(true, _, write(wrong)), throw(late).
%   throws late
%?- catch(n(X), _, write(wrong)), throw(late(X)).
%   throws late(1)
%?- catch(fussy(X), bad(Y), true).
%   X = 1, Y = V1
%   X = V1, Y = 2
%?- catch(fussy(X), bad(Y), true), nonvar(Y).
%   X = V1, Y = 2
%?- fussy(X).
%   X = 1
%   throws bad(2)
%?- catch(( catch(n(X), _, write(wrong)), X > 1, throw(X) ), Y, true).
%   X = V1, Y = 2
%?- catch(( X = 1 ; throw(a) ), a, X = 2), catch(( Y = 1 ; throw(a) ), a, Y = 2).
%   X = 1, Y = 1
%   X = 1, Y = 2
%   X = 2, Y = 1
%   X = 2, Y = 2
%?- n(X), catch(( n(Y), Y >= X, throw(Y) ), Z, true).
%   X = 1, Y = V1, Z = 1
%   X = 2, Y = V1, Z = 2
%   X = 3, Y = V1, Z = 3
%?- catch(( n(X), !, throw(X) ), Y, true).
%   X = V1, Y = 1
%?- catch(( once(catch(n(_), _, write(wrong))), throw(a) ), X, true).
%   X = a

% Through other constructs.
%?- catch(dive(100000), X, true).
%   X = bottom
%?- guarded(5).
%   prints "caught(3)345"
%   true
%?- retry(100000).
%   true
%?- catch(( throw(a) -> X = then ; X = else ), a, X = caught).
%   X = caught
%?- ( catch(throw(a), a, fail) -> X = then ; X = else ).
%   X = else
%?- ( catch(fussy(X), _, X = 0) *-> true ; X = else ).
%   X = 1
%   X = 0
%?- catch(\+ throw(a), X, true).
%   X = a
%?- catch(findall(X, fussy(X), L), B, true).
%   X = V1, L = V2, B = bad(2)
%?- findall(X-L, ( n(X), catch(findall(Y, fussy(Y), L), _, L = lost) ), All).
%   X = V1, L = V2, Y = V3, All = [1-lost,2-lost,3-lost]
%?- findall(X, catch(fussy(X), _, X = caught), L).
%   X = V1, L = [1,caught]
%?- catch(forall(fussy(X), write(X)), B, true).
%   prints "1"
%   X = V1, B = bad(2)
%?- catch(setof(X, fussy(X), _), B, true).
%   X = V1, B = bad(2)
%?- catch(aggregate_all(count, fussy(_), N), B, true).
%   N = V1, B = bad(2)
%?- catch(( assertz(seen(1)), throw(a) ), a, true), seen(X).
%   X = 1
%?- write(before), throw(a), write(after).
%   prints "before"
%   throws a

% Errors of the system.
%?- divide(1, 0, Z).
%   Z = evaluation_error(zero_divisor)
%?- divide(1, a, Z).
%   Z = type_error(evaluable,a/0)
%?- divide(_, 1, Z).
%   Z = instantiation_error
%?- divide(6, 3, Z).
%   Z = 2
%?- first(a).
%   error type_error(evaluable,a/0)
%?- first(_).
%   error instantiation_error
%?- catch(missing(1, 2), error(E, _), true).
%   E = existence_error(procedure,missing/2)
%?- G = _, catch(G, error(E, _), true).
%   G = V1, E = instantiation_error
%?- G = 1, catch(G, error(E, _), true).
%   G = 1, E = type_error(callable,1)
%?- catch(throw(a), _, _G).
%   error instantiation_error
%?- catch(_ is foo + 1, error(type_error(T, V), _), true).
%   T = evaluable, V = foo/0
