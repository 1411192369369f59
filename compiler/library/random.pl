% Random choices, drawn from the generator behind the functions `random/1` and `random_float`.

:- module(random, [
    random/1, random/3, random_between/3, maybe/0, maybe/1, maybe/2, random_perm2/4,
    random_member/2, random_select/3, random_permutation/2, random_subseq/3, random_numlist/4,
    randset/3, randseq/3, set_random/1, getrand/1, setrand/1
]).

random(Float) :- Float is random_float.

random(Low, High, Number) :-
    must_be(number, Low),
    must_be(number, High),
    (   integer(Low), integer(High)
    ->  Number is Low + random(High - Low)
    ;   Number is Low + (High - Low) * random_float
    ).

random_between(Low, High, Integer) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Integer is Low + random(High - Low + 1).

maybe :- random(2) =:= 0.

maybe(Probability) :-
    expect_probability(Probability),
    random_float < Probability.

expect_probability(Term) :-
    (   number(Term), Term >= 0, Term =< 1
    ->  true
    ;   var(Term)
    ->  instantiation_error(Term)
    ;   type_error(between(0.0, 1.0), Term)
    ).

maybe(Chances, Total) :-
    must_be(nonneg, Chances),
    must_be(nonneg, Total),
    ( Chances =< Total -> true ; domain_error(not_less_than_zero, Total-Chances) ),
    random(Total) < Chances.

random_perm2(A, B, X, Y) :- ( maybe -> X = A, Y = B ; X = B, Y = A ).

random_member(Element, List) :-
    must_be(list, List),
    length(List, Length),
    random_between(1, Length, Position),
    nth1(Position, List, Element).

random_select(Element, List, Others) :-
    expect_either_list(List, Others),
    ( is_list(List) -> length(List, Length) ; length([_|Others], Length) ),
    random_between(1, Length, Position),
    nth1(Position, List, Element, Others).

expect_either_list(First, Second) :- ( is_list(Second) -> true ; must_be(list, First) ).

random_permutation(List, Permutation) :-
    expect_either_list(List, Permutation),
    ( is_list(List) -> shuffle(List, Permutation) ; shuffle(Permutation, List) ).

shuffle(List, Shuffled) :-
    with_random_keys(List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

with_random_keys([], []).
with_random_keys([Value|Values], [Key-Value|Pairs]) :-
    Key is random(1 << 58),
    with_random_keys(Values, Pairs).

random_subseq([], [], []).
random_subseq([Head|Tail], Chosen, Others) :-
    (   maybe
    ->  Chosen = [Head|Rest],
        random_subseq(Tail, Rest, Others)
    ;   Others = [Head|Rest],
        random_subseq(Tail, Chosen, Rest)
    ).

random_numlist(Probability, Low, High, List) :-
    expect_probability(Probability),
    findall(Integer, ( between(Low, High, Integer), random_float < Probability ), List).

randset(Count, High, Set) :-
    must_be(nonneg, Count),
    Count =< High,
    First is High - Count + 1,
    empty_assoc(None),
    sample(First, High, None, Chosen),
    assoc_to_keys(Chosen, Set).

% Floyd's sampling: one draw for each element, however large the range.
sample(Bound, High, Chosen, Sample) :-
    (   Bound > High
    ->  Sample = Chosen
    ;   Drawn is 1 + random(Bound),
        ( get_assoc(Drawn, Chosen, _) -> New = Bound ; New = Drawn ),
        put_assoc(New, Chosen, chosen, More),
        Next is Bound + 1,
        sample(Next, High, More, Sample)
    ).

randseq(Count, High, List) :-
    randset(Count, High, Set),
    shuffle(Set, List).

set_random(Option) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = seed(Seed)
    ->  ( Seed == random -> '$unseed' ; restart(seed, Seed) )
    ;   Option = state(State)
    ->  restart(state, State)
    ;   compound(Option), functor(Option, _, 1)
    ->  domain_error(random_option, Option)
    ;   type_error(random_option, Option)
    ).

restart(Type, Seed) :-
    (   integer(Seed)
    ->  Bits is Seed mod (1 << 58),
        '$seed'(Bits)
    ;   var(Seed)
    ->  instantiation_error(Seed)
    ;   type_error(Type, Seed)
    ).

% The generator restarts from a seed of its own drawing, which is then all its state.
getrand(State) :-
    Seed is random(1 << 58),
    '$seed'(Seed),
    State = Seed.

setrand(State) :-
    (   nonvar(State), State = rand(A, B, C)
    ->  Seed is (A * 30000 + B) * 30000 + C
    ;   Seed = State
    ),
    restart(state, Seed).
