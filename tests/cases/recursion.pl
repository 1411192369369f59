% Last calls, deep recursion and search.

count(N, N) :- !.
count(I, N) :- J is I + 1, count(J, N).
in_branch(N, S0, S) :- ( N =:= 0 -> S = S0 ; M is N - 1, S1 is S0 + N, in_branch(M, S1, S) ).
even(0) :- !.
even(N) :- M is N - 1, odd(M).
odd(N) :- N > 0, M is N - 1, even(M).
through_call(0) :- !.
through_call(N) :- M is N - 1, call(through_call, M).
%?- count(0, 1000000).
%   true
%?- in_branch(300000, 0, S).
%   S = 45000150000
%?- even(300000).
%   true
%?- even(300001).
%   false
%?- through_call(100000).
%   true

upto(0, []) :- !.
upto(N, [N|T]) :- M is N - 1, upto(M, T).
size([], 0).
size([_|T], N) :- size(T, M), N is M + 1.
left_nested(0, z) :- !.
left_nested(N, T + N) :- M is N - 1, left_nested(M, T).
sum_of(0, 0) :- !.
sum_of(N, S) :- M is N - 1, sum_of(M, T), S = T + 1.
choices(0).
choices(N) :- N > 0, M is N - 1, ( true ; fail ), choices(M).
catches(0) :- !.
catches(N) :- M is N - 1, catch(catches(M), never, true).
negations(0) :- !.
negations(N) :- M is N - 1, \+ \+ negations(M).
findalls(0) :- !.
findalls(N) :- M is N - 1, findall(x, findalls(M), [x]).
:- dynamic(stored/1).
%?- upto(200000, _L), size(_L, N).
%   N = 200000
%?- upto(100000, _L), msort(_L, [A|_]), reverse(_L, [B|_]), length(_L, N), append(_, [C], _L).
%   A = 1, B = 1, N = 100000, C = 1
%?- left_nested(100000, _A), left_nested(100000, _B), _A = _B, _A == _B, compare(O, _A, _B).
%   O = =
%?- left_nested(100000, _A), copy_term(_A, _B), findall(_B, true, [_C]), _A == _C.
%   true
%?- upto(100000, _A), assertz(stored(_A)), stored(_B), _A == _B.
%   true
%?- sum_of(100000, _E), X is _E.
%   X = 100000
%?- choices(100000).
%   true
%?- catches(50000).
%   true
%?- negations(50000).
%   true
%?- findalls(10000).
%   true

natural(0).
natural(N) :- natural(M), N is M + 1.
peano(z, Y, Y).
peano(s(X), Y, s(Z)) :- peano(X, Y, Z).
ackermann(0, N, R) :- !, R is N + 1.
ackermann(M, 0, R) :- !, K is M - 1, ackermann(K, 1, R).
ackermann(M, N, R) :- K is M - 1, L is N - 1, ackermann(M, L, S), ackermann(K, S, R).
queens([], Placed, Placed).
queens(Free, Placed, All) :- select(Q, Free, Rest), safe(Q, 1, Placed), queens(Rest, [Q|Placed], All).
safe(_, _, []).
safe(Q, D, [P|Ps]) :- abs(Q - P) =\= D, E is D + 1, safe(Q, E, Ps).
insert(X, nil, t(nil, X, nil)).
insert(X, t(L, Y, R), t(M, Y, R)) :- X < Y, insert(X, L, M).
insert(X, t(L, Y, R), t(L, Y, S)) :- X >= Y, insert(X, R, S).
leaves(nil, T, T).
leaves(t(L, X, R), H, T) :- leaves(L, H, [X|M]), leaves(R, M, T).
%?- natural(N).
%   N = 0
%   N = 1
%   N = 2
%   N = 3
%   N = 4
%   N = 5
%   N = 6
%   N = 7
%   N = 8
%   N = 9
%   N = 10
%   N = 11
%   ...
%?- peano(X, Y, s(s(z))).
%   X = z, Y = s(s(z))
%   X = s(z), Y = s(z)
%   X = s(s(z)), Y = z
%?- ackermann(2, 3, A), ackermann(3, 5, B).
%   A = 9, B = 253
%?- upto(6, _L), queens(_L, [], Qs).
%   Qs = [2,4,6,1,3,5]
%   Qs = [3,6,2,5,1,4]
%   Qs = [4,1,5,2,6,3]
%   Qs = [5,3,1,6,4,2]
%?- insert(2, nil, _A), insert(3, _A, _B), insert(1, _B, T), leaves(T, L, []).
%   T = t(t(nil,1,nil),2,t(nil,3,nil)), L = [1,2,3]
