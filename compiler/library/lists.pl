% Lists.
%
% A helper that enumerates takes the tail first and the head beside it. Indexing then sees the end
% of the list one step early, so that the last answer leaves no choice point.

:- module(lists, [length/2, member/2, append/2, append/3, reverse/2, select/3, nth0/3, nth1/3]).

:- protected([length/2, sort/2, keysort/2]).

:- unfold(length(_, _)).
length(List, Length) :-
    '$length'(List, Length),
    ( var(Length) -> lengths(List, 0, Length) ; true ).

lengths([], Length, Length).
lengths([_|Tail], Counted, Length) :-
    Next is Counted + 1,
    lengths(Tail, Next, Length).

member(Element, [Head|Tail]) :- members(Tail, Head, Element).

members(_, Element, Element).
members([Head|Tail], _, Element) :- members(Tail, Head, Element).

append([], Back, Back).
append([Head|Front], Back, [Head|Whole]) :- append(Front, Back, Whole).

append(Lists, Whole) :-
    '$expect_list'(Lists),
    concatenation(Lists, Whole).

concatenation([], []).
concatenation([Front|Lists], Whole) :-
    append(Front, Back, Whole),
    concatenation(Lists, Back).

reverse(List, Reversed) :-
    (   is_list(List)
    ->  true
    ;   is_list(Reversed)
    ->  same_length(Reversed, List)
    ;   same_length(List, Reversed)
    ),
    '$reverse'(List, Reversed).

same_length([], []).
same_length([_|Left], [_|Right]) :- same_length(Left, Right).

select(Element, [Head|Tail], Others) :- selections(Tail, Head, Element, Others).

selections(Others, Element, Element, Others).
selections([Head|Tail], Passed, Element, [Passed|Others]) :-
    selections(Tail, Head, Element, Others).

:- unfold(nth0(_, _, _)).
nth0(Position, List, Element) :-
    (   var(Position)
    ->  positions(List, 0, Position, Element)
    ;   '$nth0'(Position, List, Element)
    ).

:- unfold(nth1(_, _, _)).
nth1(Position, List, Element) :-
    (   var(Position)
    ->  positions(List, 1, Position, Element)
    ;   '$nth1'(Position, List, Element)
    ).

positions([Head|Tail], First, Position, Element) :-
    positions(Tail, Head, First, Position, Element).

positions(_, Element, Position, Position, Element).
positions([Head|Tail], _, Passed, Position, Element) :-
    Next is Passed + 1,
    positions(Tail, Head, Next, Position, Element).
