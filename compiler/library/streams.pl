% Streams. Most of their predicates are in Rust.

:- module(streams, [with_output_to/2]).

:- protected([write/1, write/2, writeq/1, writeq/2, write_canonical/1, write_canonical/2]).
:- protected([write_term/2, write_term/3, nl/0, nl/1, flush_output/0, flush_output/1]).
:- protected([put_char/1, put_char/2, put_code/1, put_code/2, put_byte/1, put_byte/2]).

:- meta_predicate with_output_to(?, 0).

with_output_to(Sink, Goal) :-
    '$begin_capture'(Sink, Inner, Outer),
    (   catch(Goal, Ball, ( '$abandon_capture'(Inner, Outer), throw(Ball) ))
    ->  '$end_capture'(Sink, Inner, Outer)
    ;   '$abandon_capture'(Inner, Outer),
        fail
    ).
