% Merging, and sorting by a program's own order.

:- module(sort, [predsort/3, merge/3, merge_set/3]).

:- meta_predicate predsort(3, +, -).

predsort(Order, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    sort_front(Length, Order, List, _, Result),
    Sorted = Result.

% Sorts the first `Length` elements. The halves are SWI-Prolog's, and so the comparisons are too.
sort_front(0, _, Rest, Rest, []) :- !.
sort_front(1, _, [Only|Rest], Rest, [Only]) :- !.
sort_front(2, Order, [Left, Right|Rest], Rest, Sorted) :-
    !,
    call(Order, Delta, Left, Right),
    sorted_two(Delta, Left, Right, Sorted).
sort_front(Length, Order, List, Rest, Sorted) :-
    Half is Length >> 1,
    Remainder is Length - Half,
    sort_front(Half, Order, List, Back, Lefts),
    sort_front(Remainder, Order, Back, Rest, Rights),
    merge_by(Lefts, Rights, Order, Sorted).

sorted_two(<, Left, Right, [Left, Right]).
sorted_two(=, Left, _, [Left]).
sorted_two(>, Left, Right, [Right, Left]).

merge_by(Lefts, Rights, Order, Merged) :-
    (   Lefts = [Left|MoreLefts], Rights = [Right|MoreRights]
    ->  once(call(Order, Delta, Left, Right)),
        (   Delta = (<)
        ->  Merged = [Left|Rest],
            merge_by(MoreLefts, Rights, Order, Rest)
        ;   Delta = (>)
        ->  Merged = [Right|Rest],
            merge_by(Lefts, MoreRights, Order, Rest)
        ;   Delta = (=),
            Merged = [Left|Rest],
            merge_by(MoreLefts, MoreRights, Order, Rest)
        )
    ;   Lefts == []
    ->  Merged = Rights
    ;   Merged = Lefts
    ).

% Old names.

merge([], Rights, Rights) :- !.
merge(Lefts, [], Lefts) :- !.
merge([Left|Lefts], [Right|Rights], [Least|Merged]) :-
    (   Left @=< Right
    ->  Least = Left,
        merge(Lefts, [Right|Rights], Merged)
    ;   Least = Right,
        merge([Left|Lefts], Rights, Merged)
    ).

merge_set(Left, Right, Union) :- ord_union(Left, Right, Union).
