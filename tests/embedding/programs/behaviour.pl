%! stock(?Item:atom, ?Count:integer) is nondet.
:- dynamic stock/2.
stock(nail, 100).
stock(screw, 50).

%! count_from(+First:integer, -Number:integer) is multi.
count_from(N, N).
count_from(N, M) :- Next is N + 1, count_from(Next, M).

%! depth(+N:integer, -Depth:integer) is det.
depth(0, 0) :- !.
depth(N, D) :- M is N - 1, depth(M, E), D is E + 1.

%! peano(+N:integer, -Term) is det.
peano(0, z) :- !.
peano(N, s(T)) :- M is N - 1, peano(M, T).

%! doubled(+N:integer, -Term) is det.
doubled(0, leaf) :- !.
doubled(N, node(T, T)) :- M is N - 1, doubled(M, T).

%! spin is det.
spin :- catch(forever, _, spin).

forever :- forever.

%! never is det.
never :- fail.

%! ratio(+A:integer, +B:integer, -Ratio:float) is det.
ratio(A, B, R) :- R is A / B.

%! greet(+Name:atom) is det.
greet(Name) :- write(hello(Name)), nl.
