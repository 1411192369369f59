:- module(shapes, [area/2, run/1, twice/1, shown/2, tally/1, learn/0, quoted/1, op(700, xfx, ===>)]).

:- op(200, xfy, by).
:- set_prolog_flag(double_quotes, codes).
:- set_prolog_flag(unknown, error).
:- meta_predicate twice(0), shown(:, -).
:- dynamic count/1.

area(square(Side), Area) :- helper(Side by Side, Area).

helper(Width by Height, Area) :- Area is Width * Height.

side(1).
side(2).

run(Goal) :- call(Goal).

twice(Goal) :- Goal, Goal.

shown(Term, Term).

count(0).

tally(Next) :- retract(count(Last)), Next is Last + 1, assertz(count(Next)).

learn :- Fact = learnt(fact), assertz(Fact), assertz((learnt(X) :- side(X), !)).

quoted("ab").

sides(Sides) :- Goal = side(X), setof(X, Goal, Sides).

squares(Sides, Areas) :- maplist([Side]>>helper(Side by Side), Sides, Areas).

word --> "a", more.
more --> "b".

parsed(Body, Codes) :- phrase(Body, Codes).

broken :- absent(1).

user:extra(X) :- side(X).
