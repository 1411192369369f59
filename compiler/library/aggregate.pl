% Aggregates over all the answers of a goal. A count, a sum or an extreme needs no list.

:- module(aggregate, [aggregate_all/3]).

:- meta_predicate aggregate_all(?, 0, -).

:- unfold(aggregate_all(count, _, _)).
:- unfold(aggregate_all(sum(_), _, _)).
:- unfold(aggregate_all(max(_), _, _)).
:- unfold(aggregate_all(min(_), _, _)).
:- unfold(aggregate_all(bag(_), _, _)).
:- unfold(aggregate_all(set(_), _, _)).

aggregate_all(Aggregate, _, _) :-
    var(Aggregate),
    !,
    throw(error(instantiation_error, _)).
aggregate_all(count, Goal, Count) :-
    !,
    '$open_bag',
    ( call(Goal), '$count', fail ; '$close_sum'(Count) ).
aggregate_all(sum(Expression), Goal, Sum) :-
    !,
    '$open_bag',
    ( call(Goal), '$sum'(Expression), fail ; '$close_sum'(Sum) ).
aggregate_all(max(Expression), Goal, Max) :-
    !,
    '$open_bag',
    ( call(Goal), '$max'(Expression), fail ; '$close_extreme'(Max) ).
aggregate_all(min(Expression), Goal, Min) :-
    !,
    '$open_bag',
    ( call(Goal), '$min'(Expression), fail ; '$close_extreme'(Min) ).
aggregate_all(bag(Template), Goal, Bag) :-
    !,
    findall(Template, Goal, Bag).
aggregate_all(set(Template), Goal, Set) :-
    !,
    findall(Template, Goal, Bag),
    sort(Bag, Set).
aggregate_all(max(Expression, Witness), Goal, Max) :-
    !,
    findall(max(Expression, Witness), Goal, [First|Rest]),
    starts_with_number(First),
    best(Rest, First, Max).
aggregate_all(min(Expression, Witness), Goal, Min) :-
    !,
    findall(min(Expression, Witness), Goal, [First|Rest]),
    starts_with_number(First),
    best(Rest, First, Min).
% Several at once, as in r(count, sum(X)). The goal runs only once.
aggregate_all(Several, Goal, Results) :-
    ( compound(Several) -> true ; not_an_aggregate(Several) ),
    forall(arg(_, Several, Aggregate), check_aggregate(Aggregate)),
    findall(Several, Goal, Rows),
    functor(Several, Name, Count),
    functor(Results, Name, Count),
    aggregate_columns(1, Several, Rows, Results).

starts_with_number(Candidate) :-
    arg(1, Candidate, Value),
    (   number(Value)
    ->  true
    ;   var(Value)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(number, Value), _))
    ).

% Of equal candidates the first wins.
best([], Best, Best).
best([Candidate|Rest], Leader, Best) :-
    ( beats(Candidate, Leader) -> best(Rest, Candidate, Best) ; best(Rest, Leader, Best) ).

beats(max(New, _), max(Old, _)) :- New > Old.
beats(min(New, _), min(Old, _)) :- New < Old.

check_aggregate(Aggregate) :-
    (   nonvar(Aggregate),
        memberchk(Aggregate, [count, sum(_), max(_), min(_), max(_, _), min(_, _), bag(_), set(_)])
    ->  true
    ;   not_an_aggregate(Aggregate)
    ).

not_an_aggregate(Term) :-
    (   var(Term)
    ->  throw(error(instantiation_error, _))
    ;   callable(Term)
    ->  throw(error(domain_error(aggregate_template, Term), _))
    ;   throw(error(type_error(aggregate_template, Term), _))
    ).

aggregate_columns(Column, Several, Rows, Results) :-
    (   arg(Column, Several, Aggregate)
    ->  evaluating(Aggregate, Evaluated, Evaluation),
        arg(Column, Results, Result),
        aggregate_all(Evaluated, in_column(Column, Rows, Aggregate, Evaluation), Result),
        Next is Column + 1,
        aggregate_columns(Next, Several, Rows, Results)
    ;   true
    ).

% Among several aggregates, an extreme with a witness is a value and not an expression.
evaluating(max(Expression, Witness), max(Value, Witness), Value is Expression) :- !.
evaluating(min(Expression, Witness), min(Value, Witness), Value is Expression) :- !.
evaluating(Aggregate, Aggregate, true).

in_column(Column, Rows, Aggregate, Evaluation) :-
    member(Row, Rows),
    arg(Column, Row, Aggregate),
    call(Evaluation).
