% Directives, and programs spread over files.

:- dynamic(log/1).
:- discontiguous scattered/1, other/1.
:- multifile(shared/1).
:- style_check(-singleton).
:- public(scattered/1).

note(X) :- assertz(log(X)).

:- initialization(note(first_initialization)).
:- note(first_directive).
:- initialization(defined_below).
:- member(X, [once, twice]), note(X).

defined_below :- note(second_initialization).
%?- log(X).
%   X = first_directive
%   X = once
%   X = first_initialization
%   X = second_initialization

scattered(1).
other(a).
scattered(2) :- other(a).
:- include(included/part).
other(b).
scattered(4).
%?- scattered(X).
%   X = 1
%   X = 2
%   X = 3
%   X = 4
%?- other(X).
%   X = a
%   X = b
%?- from_part(X), X = (A <+> B).
%   X = a<+>b, A = a, B = b

shared(main).
:- ensure_loaded(included/library).
:- ensure_loaded('included/library.pl').
:- consult(included/consulted).
:- [included/listed].
%?- shared(X).
%   X = main
%   X = library
%?- from_library(X).
%   X = once
%?- from_consulted(X).
%   X = yes
%?- from_listed(X).
%   X = yes
%?- from_neighbour(X).
%   X = yes

used_before_defined(X) :- defined_after_use(X, Singleton).
defined_after_use(yes, _).
%?- used_before_defined(X).
%   X = yes
