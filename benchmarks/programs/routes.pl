% A program of 50 lines, for timing a small build: routes over a map of trails.

trail(harbour, market, 3).
trail(harbour, lighthouse, 7).
trail(market, bridge, 4).
trail(market, mill, 9).
trail(lighthouse, mill, 6).
trail(bridge, mill, 2).
trail(bridge, forest, 8).
trail(mill, forest, 5).
trail(forest, summit, 7).

closed(lighthouse).

linked(A, B, Length) :- trail(A, B, Length).
linked(A, B, Length) :- trail(B, A, Length).

route(From, To, Places, Length) :-
    walk(From, To, [From], Reversed, 0, Length),
    reverse(Reversed, Places).

walk(To, To, Places, Places, Length, Length) :- !.
walk(From, To, Seen, Places, SoFar, Length) :-
    linked(From, Next, Step),
    \+ closed(Next),
    \+ memberchk(Next, Seen),
    Further is SoFar + Step,
    walk(Next, To, [Next|Seen], Places, Further, Length).

shortest(From, To, Places, Length) :-
    setof(L-P, route(From, To, P, L), [Length-Places|_]).

grade(Length, Grade) :-
    (   Length < 10 -> Grade = easy
    ;   Length < 20 -> Grade = fair
    ;   Grade = hard
    ).

junction(Place, Ways) :-
    setof(Other, Length^linked(Place, Other, Length), Others),
    length(Others, Ways),
    Ways > 2.

show([Last]) :- !, write(Last), nl.
show([Place|Places]) :- write(Place), write(' - '), show(Places).

plan(From, To) :-
    shortest(From, To, Places, Length),
    grade(Length, Grade),
    write(Grade), write(': '), show(Places).
