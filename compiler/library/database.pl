% The dynamic database, most of which is in Rust.

:- module(database, [abolish/2]).

:- protected([asserta/1, assertz/1, retract/1, retractall/1, clause/2]).
:- protected([abolish/1, current_predicate/1, predicate_property/2, (dynamic)/1]).

:- meta_predicate assert(:), asserta(:), assertz(:), retract(:), retractall(:), clause(:, ?).
:- meta_predicate abolish(:), dynamic(:), predicate_property(:, ?).
:- meta_predicate current_predicate(:), current_predicate(?, :).

:- meta_predicate abolish(:, ?).

abolish(Qualified, Arity) :- strip_module(Qualified, Module, Name), abolish(Module:(Name/Arity)).
