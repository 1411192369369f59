% Ordinary uses of the database and the libraries. A workload is input/2, which is not timed, and work/3.

:- use_module(library(assoc)).
:- use_module(library(dcg/basics)).
:- dynamic item/3.

% timed(+Name): print a workload's answer, then its CPU seconds.
timed(Name) :-
    input(Name, Input),
    statistics(cputime, T0),
    work(Name, Input, Answer),
    !,
    statistics(cputime, T1),
    Seconds is T1 - T0,
    format("~q~n~6f~n", [Answer, Seconds]).

input(assert, 1000000).
input(lookup, 1000000) :- add_items(1000000).
input(retract, 1000000) :- add_items(1000000).
input(sort, Terms) :- findall(entry(K, C, I), numbered(1000000, I, K, C), Terms).
input(findall, 1000).
input(assoc, Keys) :- findall(K, numbered(100000, _, K, _), Keys).
input(atoms, 150000).
input(strings, 150000).
input(grammar, Codes) :-
    with_output_to(string(Text), forall(numbered(400000, I, K, C), format("~w_~d = ~d;~n", [C, I, K]))),
    string_codes(Text, Codes).
input(factorial, 50000).
input(fibonacci, 200000).
input(power, 3000000).
input(format, 200000).
input(lambdas, Numbers) :- numlist(1, 100000, Numbers).

work(assert, N, Count) :-
    add_items(N),
    predicate_property(item(_, _, _), number_of_clauses(Count)).
work(lookup, N, ByFirst-BySecond) :-
    aggregate_all(sum(K), (between(1, N, I), item(I, K, _)), ByFirst),
    aggregate_all(count, (between(1, N, K), item(_, K, _)), BySecond).
work(retract, N, Count) :-
    aggregate_all(count, (between(1, N, I), retract(item(I, _, _))), Count).
work(sort, Terms, Last-Colours) :-
    msort(Terms, Sorted),
    last(Sorted, Last),
    sort(2, @<, Terms, Colours).
work(findall, N, Count-Last) :-
    findall(point(X, Y, [X, Y]), (between(1, N, X), between(1, N, Y)), Points),
    length(Points, Count),
    last(Points, Last).
work(assoc, Keys, Sum-Greatest) :-
    empty_assoc(Empty),
    foldl(put_square, Keys, Empty, Squares),
    foldl(add_value(Squares), Keys, 0, Sum),
    max_assoc(Squares, Greatest, _).
work(atoms, N, Sum) :-
    aggregate_all(sum(Size), (numbered(N, I, _, Colour), atom_work(Colour, I, Size)), Sum).
work(strings, N, Sum) :-
    aggregate_all(sum(Size), (numbered(N, I, _, Colour), string_work(Colour, I, Size)), Sum).
work(grammar, Codes, Count-Last) :-
    phrase(settings(Settings), Codes),
    length(Settings, Count),
    last(Settings, Last).
work(factorial, N, Residue) :-
    factorial(N, 1, Factorial),
    Residue is Factorial mod 1000000007.
work(fibonacci, N, Residue) :-
    fibonacci(N, 0, 1, Fibonacci),
    Residue is Fibonacci mod 1000000007.
work(power, N, Count-Sum) :-
    Power is 7 ^ N,
    number_codes(Power, Digits),
    length(Digits, Count),
    sum_list(Digits, Sum).
work(format, N, Length-End) :-
    with_output_to(string(Text), forall(numbered(N, I, K, Colour), report_line(I, K, Colour))),
    string_length(Text, Length),
    sub_string(Text, _, 60, 0, End).
work(lambdas, Numbers, Sum) :-
    maplist([X, Y]>>(Y is X * 3), Numbers, Triples),
    include([X]>>(X mod 2 =:= 0), Triples, Even),
    foldl([X, S0, S]>>(S is S0 + X), Even, 0, Sum).

% numbered(+N, -I, -Key, -Colour): N rows, with distinct keys in a scattered order.
numbered(N, I, Key, Colour) :-
    between(1, N, I),
    Key is I * 618033 mod 1000003,
    Shade is Key mod 4,
    colour(Shade, Colour).

colour(0, crimson).
colour(1, emerald).
colour(2, sapphire).
colour(3, lavender).

add_items(N) :- forall(numbered(N, I, Key, Colour), assertz(item(I, Key, Colour))).

put_square(Key, Before, After) :- Square is Key * Key, put_assoc(Key, Before, Square, After).

add_value(Assoc, Key, Before, After) :- get_assoc(Key, Assoc, Value), After is Before + Value.

atom_work(Colour, I, Size) :-
    atomic_list_concat([Colour, I, item], '_', Name),
    upcase_atom(Name, Upper),
    atom_chars(Upper, Chars),
    reverse(Chars, Backwards),
    atom_chars(Reversed, Backwards),
    atom_concat(Name, Reversed, Both),
    once(sub_atom(Both, Before, _, _, item)),
    atomic_list_concat([_, Digits|_], '_', Both),
    atom_number(Digits, Number),
    Size is Before + Number.

string_work(Colour, I, Size) :-
    number_string(I, Digits),
    string_concat("red, green , ", Digits, Start),
    atomics_to_string([Start, ",", Colour], Line),
    split_string(Line, ",", " ", [_, _, Field, Last]),
    number_string(Number, Field),
    string_upper(Last, Upper),
    sub_string(Upper, 1, _, 1, Middle),
    string_codes(Middle, Codes),
    length(Codes, Length),
    Size is Number + Length.

settings([Name = Value|Settings]) -->
    identifier(Name), blanks, "=", blanks, integer(Value), ";", blanks,
    !,
    settings(Settings).
settings([]) --> [].

identifier(Name) --> [First], { code_type(First, csymf) }, symbols(Rest), { atom_codes(Name, [First|Rest]) }.

symbols([Code|Codes]) --> [Code], { code_type(Code, csym) }, !, symbols(Codes).
symbols([]) --> [].

factorial(0, Product, Product) :- !.
factorial(N, Before, Product) :- After is Before * N, M is N - 1, factorial(M, After, Product).

fibonacci(0, A, _, A) :- !.
fibonacci(N, A, B, Fibonacci) :- C is A + B, M is N - 1, fibonacci(M, B, C, Fibonacci).

report_line(I, Key, Colour) :-
    Share is Key / 1000.0,
    format("~a~t~12|~t~D~22| ~2f ~q~n", [Colour, Key, Share, row(I, 'A b', [Key])]).
