% Sets as lists in the standard order of terms. Walking two of them together is in Rust.

:- module(ordsets, [
    ord_empty/1, ord_seteq/2, list_to_ord_set/2, ord_add_element/3, ord_del_element/3,
    ord_selectchk/3, ord_disjoint/2, ord_intersect/3, ord_intersection/2, ord_intersection/4,
    ord_union/2, ord_union/4
]).

ord_empty([]).

ord_seteq(Left, Right) :- Left == Right.

list_to_ord_set(List, Set) :- sort(List, Set).

ord_add_element(Set, Element, Larger) :- ord_union(Set, [Element], Larger).

ord_del_element(Set, Element, Smaller) :- ord_subtract(Set, [Element], Smaller).

ord_selectchk(Element, Set, Others) :-
    (   is_list(Set)
    ->  selectchk(Element, Set, Others)
    ;   \+ ord_memberchk(Element, Others),
        ord_add_element(Others, Element, Set)
    ).

ord_disjoint(Left, Right) :- \+ ord_intersect(Left, Right).

ord_intersect(Left, Right, Common) :- ord_intersection(Left, Right, Common).

ord_intersection(Sets, Common) :-
    must_be(list, Sets),
    Sets = [First|Others],
    must_be(list, First),
    foldl(ord_intersection, Others, First, Common).

ord_intersection(Left, Right, Common, RightOnly) :-
    ord_intersection(Left, Right, Common),
    ord_subtract(Right, Left, RightOnly).

ord_union(Sets, Union) :-
    (   is_list(Sets)
    ->  append(Sets, Elements),
        sort(Elements, Union)
    ;   existence_error(matching_rule, ordsets:ord_union(Sets, Union))
    ).

ord_union(Left, Right, Union, RightOnly) :-
    ord_union(Left, Right, Union),
    ord_subtract(Right, Left, RightOnly).
