% What SWI-Prolog needs to run the cases: SPROLOG's two comparisons, and a plain toplevel.

:- op(700, xfx, [<=, <>]).

X <= Y :- X =< Y.
X <> Y :- X =\= Y.

case_serve :-
    prompt(_, ''),
    repeat,
    read(Query),
    ( Query == end_of_file -> ! ; call(Query), fail ).
