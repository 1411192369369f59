% Terms: comparing them and taking them apart. All but arg/3 are in Rust.

:- module(terms, [arg/3]).

:- protected([(=)/2, (\=)/2, (==)/2, (\==)/2, (@<)/2, (@=<)/2, (@>=)/2, (@>)/2, compare/3]).
:- protected([(is)/2, (<)/2, (=<)/2, (=:=)/2, (=\=)/2, (>=)/2, (>)/2]).
:- protected([var/1, nonvar/1, atom/1, number/1, integer/1, float/1, atomic/1, compound/1]).
:- protected([callable/1, ground/1, acyclic_term/1]).
:- protected([functor/3, arg/3, (=..)/2, copy_term/2, term_variables/2, numbervars/3]).
:- protected([atom_length/2, atom_codes/2]).
:- protected([op/3]).

:- unfold(arg(_, _, _)).
arg(Position, Term, Argument) :-
    (   var(Position)
    ->  '$args_from'(1, Position, Term, Argument)
    ;   '$arg'(Position, Term, Argument)
    ).
