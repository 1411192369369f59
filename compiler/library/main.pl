% The entry point of a script that defines main/1.

:- module(prolog_main, [main/0]).

% The caller's module is not known here, so a main/1 that `user` cannot see is looked for.
main :-
    current_prolog_flag(argv, Arguments),
    ( \+ current_predicate(user:main/1), current_predicate(Module:main/1) -> true ; Module = user ),
    call(Module:main, Arguments).
