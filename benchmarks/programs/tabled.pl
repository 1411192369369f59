% Tabled programs that are not Datalog: big integers, trees, deep chains of calls and a lattice.

:- table fibonacci/2.
fibonacci(0, 0).
fibonacci(1, 1).
fibonacci(N, F) :-
    N > 1, N1 is N - 1, N2 is N - 2,
    fibonacci(N1, F1), fibonacci(N2, F2),
    F is F1 + F2.

:- table expression//1, product//1.
expression(A + B) --> expression(A), [+], product(B).
expression(A - B) --> expression(A), [-], product(B).
expression(A) --> product(A).

product(A * B) --> product(A), [*], factor(B).
product(A) --> factor(A).

factor(N) --> [N], { integer(N) }.
factor(A) --> ['('], expression(A), [')'].

% sentence(+Seed, +Groups)//: the tokens of an expression, with Groups pairs of brackets.
sentence(Seed, 0) --> !, [Seed].
sentence(Seed, Groups) -->
    [Groups, *, '(', Seed, -, Groups, ')', +],
    { Left is Groups - 1 },
    sentence(Seed, Left).

parsed_value(Seed, Value) :-
    phrase(sentence(Seed, 12), Tokens),
    phrase(expression(Tree), Tokens),
    Value is Tree.

:- table sum_to/2.
sum_to(0, 0).
sum_to(N, Sum) :- N > 0, M is N - 1, sum_to(M, Rest), Sum is Rest + N.

:- table walk/2.
walk(state(0, Place), Place).
walk(state(Steps, at(X, Y)), End) :-
    Steps > 0, Left is Steps - 1, Z is (X + Y) mod 1009,
    walk(state(Left, at(Y, Z)), End).

% route(+From, ?To, -Route): Route is Length-Towns, the shortest way, with the last town first.
:- table route(_, _, lattice(shorter/3)).
route(A, A, 0-[A]).
route(A, C, Length-[C|Towns]) :-
    route(A, B, Route), Route = Before-Towns,
    road(B, C, Step), Length is Before + Step.

% The standard order breaks ties, so the route does not depend on the order of evaluation.
shorter(A, B, Best) :- ( A @=< B -> Best = A ; Best = B ).

road(A, B, Length) :-
    between(1, 4, Exit),
    B is (A * (2 * Exit + 1) + Exit) mod 211,
    Length is 1 + (A * 31 + B * 17) mod 97.

% Many searches of a small map, because SWI-Prolog 9.0.4 crashes on larger ones.
trip(Length, Towns) :- between(1, 160, From), route(From, _, Route), Route = Length-Towns.

bench(fibonacci, Residue) :- abolish_all_tables, fibonacci(40000, F), Residue is F mod 1000000007.
bench(grammar, Sum) :-
    abolish_all_tables,
    aggregate_all(sum(Value), (between(1, 200, Seed), parsed_value(Seed, Value)), Sum).
bench(integer_chain, Sum) :- abolish_all_tables, sum_to(100000, Sum).
bench(structure_chain, End) :- abolish_all_tables, walk(state(100000, at(0, 1)), End).
bench(lattice, Lengths/Stops) :-
    abolish_all_tables,
    aggregate_all(sum(Length), trip(Length, _), Lengths),
    aggregate_all(sum(N), (trip(_, Towns), length(Towns, N)), Stops).
