:- module(control, [once/1]).

:- meta_predicate once(0).

:- unfold(once(_)).
once(Goal) :- ( call(Goal) -> true ).
