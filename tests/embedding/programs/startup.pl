:- dynamic ready/1.
:- assertz(ready(first)).
:- throw(broken).
:- initialization(assertz(ready(last))).
:- initialization(main, main).
:- op(700, xfx, likes).

main :- assertz(ready(main)).

ann likes bob.
