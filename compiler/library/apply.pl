% Calling a closure on the elements of lists.

:- module(apply, [
    maplist/2, maplist/3, maplist/4, maplist/5, convlist/3,
    include/3, exclude/3, partition/4, partition/5,
    foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7,
    checklist/2, sublist/3
]).

:- meta_predicate
    maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?), convlist(2, +, -),
    include(1, +, -), exclude(1, +, -), partition(1, +, -, -), partition(2, +, -, -, -),
    foldl(3, +, +, -), foldl(4, +, +, +, -), foldl(5, +, +, +, +, -), foldl(6, +, +, +, +, +, -),
    scanl(3, +, +, -), scanl(4, +, +, +, -), scanl(5, +, +, +, +, -), scanl(6, +, +, +, +, +, -),
    checklist(1, +), sublist(1, +, -).

maplist(_, []).
maplist(Goal, [A|As]) :-
    call(Goal, A),
    maplist(Goal, As).

maplist(_, [], []).
maplist(Goal, [A|As], [B|Bs]) :-
    call(Goal, A, B),
    maplist(Goal, As, Bs).

maplist(_, [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs]) :-
    call(Goal, A, B, C),
    maplist(Goal, As, Bs, Cs).

maplist(_, [], [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs], [D|Ds]) :-
    call(Goal, A, B, C, D),
    maplist(Goal, As, Bs, Cs, Ds).

convlist(_, [], []).
convlist(Goal, [Head|Tail], Images) :-
    ( call(Goal, Head, Image) -> Images = [Image|Rest] ; Images = Rest ),
    convlist(Goal, Tail, Rest).

include(_, [], []).
include(Test, [Head|Tail], Kept) :-
    ( call(Test, Head) -> Kept = [Head|Rest] ; Kept = Rest ),
    include(Test, Tail, Rest).

exclude(_, [], []).
exclude(Test, [Head|Tail], Kept) :-
    ( call(Test, Head) -> Kept = Rest ; Kept = [Head|Rest] ),
    exclude(Test, Tail, Rest).

partition(_, [], [], []).
partition(Test, [Head|Tail], Passed, Failed) :-
    (   call(Test, Head)
    ->  Passed = [Head|Rest],
        partition(Test, Tail, Rest, Failed)
    ;   Failed = [Head|Rest],
        partition(Test, Tail, Passed, Rest)
    ).

partition(_, [], [], [], []).
partition(Placing, [Head|Tail], Less, Equal, Greater) :-
    call(Placing, Head, Place),
    (   Place = (<)
    ->  Less = [Head|Rest],
        partition(Placing, Tail, Rest, Equal, Greater)
    ;   Place = (=)
    ->  Equal = [Head|Rest],
        partition(Placing, Tail, Less, Rest, Greater)
    ;   Place = (>)
    ->  Greater = [Head|Rest],
        partition(Placing, Tail, Less, Equal, Rest)
    ;   type_error(oneof([<, =, >]), Place)
    ).

foldl(_, [], Result, Result).
foldl(Step, [A|As], State, Result) :-
    call(Step, A, State, Next),
    foldl(Step, As, Next, Result).

foldl(_, [], [], Result, Result).
foldl(Step, [A|As], [B|Bs], State, Result) :-
    call(Step, A, B, State, Next),
    foldl(Step, As, Bs, Next, Result).

foldl(_, [], [], [], Result, Result).
foldl(Step, [A|As], [B|Bs], [C|Cs], State, Result) :-
    call(Step, A, B, C, State, Next),
    foldl(Step, As, Bs, Cs, Next, Result).

foldl(_, [], [], [], [], Result, Result).
foldl(Step, [A|As], [B|Bs], [C|Cs], [D|Ds], State, Result) :-
    call(Step, A, B, C, D, State, Next),
    foldl(Step, As, Bs, Cs, Ds, Next, Result).

scanl(_, [], State, [State]).
scanl(Step, [A|As], State, [State, Next|Later]) :-
    call(Step, A, State, Next),
    scanl(Step, As, Next, [Next|Later]).

scanl(_, [], [], State, [State]).
scanl(Step, [A|As], [B|Bs], State, [State, Next|Later]) :-
    call(Step, A, B, State, Next),
    scanl(Step, As, Bs, Next, [Next|Later]).

scanl(_, [], [], [], State, [State]).
scanl(Step, [A|As], [B|Bs], [C|Cs], State, [State, Next|Later]) :-
    call(Step, A, B, C, State, Next),
    scanl(Step, As, Bs, Cs, Next, [Next|Later]).

scanl(_, [], [], [], [], State, [State]).
scanl(Step, [A|As], [B|Bs], [C|Cs], [D|Ds], State, [State, Next|Later]) :-
    call(Step, A, B, C, D, State, Next),
    scanl(Step, As, Bs, Cs, Ds, Next, [Next|Later]).

% Old names.

checklist(Goal, List) :- maplist(Goal, List).

sublist(Test, List, Kept) :- include(Test, List, Kept).
