% Negation of a tabled goal. Recursion through it is an error, as it is through \+.

:- module(tabling, [tnot/1]).

:- meta_predicate tnot(0), abolish_table_subgoals(:), '$expect_tabled'(:).

tnot(Goal) :- '$expect_tabled'(Goal), \+ call(Goal).
