% Goals that are followed by a cleanup, however they end.

:- module(cleanup, [setup_call_cleanup/3, call_cleanup/2]).

:- meta_predicate setup_call_cleanup(0, 0, 0), call_cleanup(0, 0).

setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    '$call_cleanup'(Goal, Cleanup).

call_cleanup(Goal, Cleanup) :- '$call_cleanup'(Goal, Cleanup).
