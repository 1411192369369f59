:- module(routes, [route/2]).

:- table left/2.
left(X, Y) :- left(X, Z), edge(Z, Y).
left(X, Y) :- edge(X, Y).

route(X, Y) :- left(X, Y).

edge(north, south).
edge(south, north).
