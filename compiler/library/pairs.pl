% Lists of `Key-Value` pairs.

:- module(pairs, [
    pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2, transpose_pairs/2,
    map_list_to_pairs/3
]).

:- meta_predicate map_list_to_pairs(2, +, -).

pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :- pairs_keys(Pairs, Keys).

pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :- pairs_values(Pairs, Values).

group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    groups(Pairs, Key, Values, Groups).

% `Values` is the open end of the group of `Key`.
groups([], _, [], []).
groups([Next-Value|Pairs], Key, Values, Groups) :-
    (   Next == Key
    ->  Values = [Value|More],
        groups(Pairs, Key, More, Groups)
    ;   Values = [],
        Groups = [Next-[Value|More]|Later],
        groups(Pairs, Next, More, Later)
    ).

transpose_pairs(Pairs, Transposed) :-
    swapped(Pairs, Swapped),
    keysort(Swapped, Transposed).

swapped([], []).
swapped([Key-Value|Pairs], [Value-Key|Swapped]) :- swapped(Pairs, Swapped).

map_list_to_pairs(_, [], []).
map_list_to_pairs(Keying, [Value|Values], [Key-Value|Pairs]) :-
    call(Keying, Value, Key),
    map_list_to_pairs(Keying, Values, Pairs).
