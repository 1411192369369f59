% Association lists, as AVL trees. Searching and changing them is in Rust.
%
% A tree is `t` or `t(Key, Value, Balance, Left, Right)`. The balance is `<` where the left side is
% the deeper, `>` where the right is, and `-` otherwise.

:- module(assoc, [
    empty_assoc/1, is_assoc/1, list_to_assoc/2, ord_list_to_assoc/2, gen_assoc/3,
    min_assoc/3, max_assoc/3, assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2,
    map_assoc/2, map_assoc/3
]).

:- meta_predicate map_assoc(1, ?), map_assoc(2, ?, ?).

empty_assoc(t).

is_assoc(Assoc) :-
    nonvar(Assoc),
    acyclic_term(Assoc),
    height(Assoc, _),
    assoc_to_keys(Assoc, Keys),
    is_ordset(Keys).

height(t, 0) :- !.
height(t(_, _, Balance, Left, Right), Height) :-
    height(Left, LeftHeight),
    height(Right, RightHeight),
    Excess is RightHeight - LeftHeight,
    balance(Excess, Balance),
    Height is max(LeftHeight, RightHeight) + 1.

balance(-1, <).
balance(0, -).
balance(1, >).

list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    ( '$balanced_tree'(Sorted, Tree) -> Assoc = Tree ; domain_error(unique_key_pairs, Pairs) ).

ord_list_to_assoc(Pairs, Assoc) :-
    ( '$balanced_tree'(Pairs, Tree) -> Assoc = Tree ; domain_error(key_ordered_pairs, Pairs) ).

% SWI-Prolog's `=>` rules raise this error, and show these goals.
expect_tree(Tree, Goal) :-
    (   nonvar(Tree), ( Tree = t ; Tree = t(_, _, _, _, _) )
    ->  true
    ;   existence_error(matching_rule, assoc:Goal)
    ).

gen_assoc(Key, Assoc, Value) :-
    expect_tree(Assoc, gen_assoc_(Key, Assoc, Value)),
    ( ground(Key) -> get_assoc(Key, Assoc, Value) ; entry(Assoc, Key, Value) ).

entry(t(Here, There, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = Here, Value = There
    ;   entry(Right, Key, Value)
    ).

min_assoc(Assoc, Key, Value) :-
    expect_tree(Assoc, min_assoc(Assoc, Key, Value)),
    Assoc = t(Here, There, _, Left, _),
    ( Left == t -> Key = Here, Value = There ; min_assoc(Left, Key, Value) ).

max_assoc(Assoc, Key, Value) :-
    expect_tree(Assoc, max_assoc(Assoc, Key, Value)),
    Assoc = t(Here, There, _, _, Right),
    ( Right == t -> Key = Here, Value = There ; max_assoc(Right, Key, Value) ).

assoc_to_list(Assoc, Pairs) :- pairs(Assoc, Pairs, []).

pairs(t, Rest, Rest).
pairs(t(Key, Value, _, Left, Right), Pairs, Rest) :-
    pairs(Left, Pairs, [Key-Value|Later]),
    pairs(Right, Later, Rest).

assoc_to_keys(Assoc, Keys) :- keys(Assoc, Keys, []).

keys(t, Rest, Rest).
keys(t(Key, _, _, Left, Right), Keys, Rest) :-
    keys(Left, Keys, [Key|Later]),
    keys(Right, Later, Rest).

assoc_to_values(Assoc, Values) :- values(Assoc, Values, []).

values(t, Rest, Rest).
values(t(_, Value, _, Left, Right), Values, Rest) :-
    values(Left, Values, [Value|Later]),
    values(Right, Later, Rest).

map_assoc(Goal, Assoc) :-
    expect_tree(Assoc, map_assoc_(Assoc, Goal)),
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

map_assoc(Goal, Assoc, Mapped) :-
    expect_tree(Assoc, map_assoc_(Assoc, Goal, Mapped)),
    mapped(Assoc, Goal, Mapped).

mapped(t, _, t).
mapped(t(Key, Old, Balance, Left, Right), Goal, t(Key, New, Balance, NewLeft, NewRight)) :-
    mapped(Left, Goal, NewLeft),
    call(Goal, Old, New),
    mapped(Right, Goal, NewRight).
