% Calling goals.

:- module(control, [once/1, ignore/1, not/1, forall/2]).

:- protected([(',')/2, (;)/2, ('|')/2, (->)/2, (*->)/2, (\+)/1, (!)/0]).
:- protected([call/1, call/2, call/3, call/4, call/5, call/6, call/7, call/8]).
:- protected([true/0, fail/0, false/0, once/1, repeat/0, catch/3, throw/1, halt/0, halt/1]).

:- meta_predicate call(0), call(1, ?), call(2, ?, ?), call(3, ?, ?, ?), call(4, ?, ?, ?, ?).
:- meta_predicate call(5, ?, ?, ?, ?, ?), call(6, ?, ?, ?, ?, ?, ?), call(7, ?, ?, ?, ?, ?, ?, ?).
:- meta_predicate catch(0, ?, 0), once(0), ignore(0), not(0), forall(0, 0).

:- unfold(once(_)).
once(Goal) :- ( call(Goal) -> true ).

:- unfold(ignore(_)).
ignore(Goal) :- ( call(Goal) -> true ; true ).

:- unfold(not(_)).
not(Goal) :- \+ call(Goal).

:- unfold(forall(_, _)).
forall(Generator, Test) :- \+ ( call(Generator), \+ call(Test) ).
