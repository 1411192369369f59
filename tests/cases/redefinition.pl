% A program's own definition of a library predicate wins, and the library keeps using its own.

member(X, bag(X)).
append(mine, mine, mine).
select(X, Y, chosen(X, Y)).
reverse(L, L).
nth0(_, _, own).
ignore(_) :- write(own_ignore).
aggregate_all(_, _, own).
plus(A, B, A + B).
between(Low, _, Low).
writeln(X) :- write(line(X)).
forall(a, b).
succ(zero, one).
msort(_, own).

:- dynamic(last/2).

uses_member(X) :- member(X, bag(1)).
pair(1, a). pair(2, b). pair(3, a).

%?- member(X, [1, 2]).
%   false
%?- member(X, bag(1)).
%   X = 1
%?- uses_member(X).
%   X = 1
%?- G = member(X), call(G, bag(2)).
%   G = member(2), X = 2
%?- append(X, Y, Z).
%   X = mine, Y = mine, Z = mine
%?- select(a, b, X).
%   X = chosen(a,b)
%?- reverse([1, 2], X).
%   X = [1,2]
%?- nth0(0, [a], X).
%   X = own
%?- ignore(write(called)).
%   prints "own_ignore"
%   true
%?- aggregate_all(count, pair(_, _), N).
%   N = own
%?- plus(1, 2, X).
%   X = 1+2
%?- between(1, 3, X).
%   X = 1
%?- writeln(a).
%   prints "line(a)"
%   true
%?- forall(X, Y).
%   X = a, Y = b
%?- succ(X, Y).
%   X = zero, Y = one
%?- msort([b, a], X).
%   X = own
%?- last([1], X).
%   false
%?- findall(X, member(X, bag(3)), L).
%   X = V1, L = [3]
%?- clause(append(A, B, C), Body).
%   A = mine, B = mine, C = mine, Body = true

%?- append([[1], [2, 3]], L).
%   L = [1,2,3]
%?- memberchk(b, [a, b]).
%   true
%?- nth1(I, [a, b], X).
%   I = 1, X = a
%   I = 2, X = b
%?- length(L, 2).
%   L = [V1,V2]
%?- bagof(N, pair(N, K), L).
%   N = V1, K = a, L = [1,3]
%   N = V1, K = b, L = [2]
%?- setof(K, N^pair(N, K), L).
%   K = V1, N = V2, L = [a,b]
%?- sort(0, @>=, [1, 2], L).
%   L = [2,1]
