% Closures beyond call/8: lambda expressions, as library(yall) has them, and apply/2. Calling them
% is in Rust.

:- module(yall, [is_lambda/1, lambda_calls/2, lambda_calls/3]).

% How many arguments the body of `>>` is given depends on the parameters, so it is marked `:`.
:- meta_predicate
    '>>'(?, 0), '>>'(?, :, ?), '>>'(?, :, ?, ?), '>>'(?, :, ?, ?, ?), '>>'(?, :, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?), '>>'(?, :, ?, ?, ?, ?, ?, ?), '>>'(?, :, ?, ?, ?, ?, ?, ?, ?),
    '/'(?, 0), '/'(?, 1, ?), '/'(?, 2, ?, ?), '/'(?, 3, ?, ?, ?), '/'(?, 4, ?, ?, ?, ?),
    '/'(?, 5, ?, ?, ?, ?, ?), '/'(?, 6, ?, ?, ?, ?, ?, ?), '/'(?, 7, ?, ?, ?, ?, ?, ?, ?),
    call(8, ?, ?, ?, ?, ?, ?, ?, ?), call(9, ?, ?, ?, ?, ?, ?, ?, ?, ?), apply(:, +).

is_lambda(Term) :-
    nonvar(Term),
    (   Term = (Head>>Body)
    ->  (   nonvar(Head), Head = Free/Parameters
        ->  is_free(Free), is_list(Parameters)
        ;   is_list(Head)
        )
    ;   Term = Free/Body,
        is_free(Free)
    ),
    callable(Body).

is_free(Free) :- nonvar(Free), ( Free = {_} -> true ; Free == {} ).

lambda_calls(Call, Goal) :-
    compound(Call),
    Call =.. [Name, Head, Body|Arguments],
    Lambda =.. [Name, Head, Body],
    lambda_calls(Lambda, Arguments, Goal).

lambda_calls(Lambda, Extra, Goal) :-
    ( integer(Extra) -> length(Arguments, Extra) ; Arguments = Extra ),
    '$lambda_goal'(Lambda, Arguments, Goal).
