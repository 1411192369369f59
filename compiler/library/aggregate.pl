% Aggregates over all the answers of a goal. A count, a sum or an extreme needs no list.

:- module(aggregate, [aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4]).

:- meta_predicate
    aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), aggregate(?, ^, -), aggregate(?, ?, ^, -).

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
    check_template(Several),
    findall(Several, Goal, Rows),
    aggregate_rows(Several, Rows, Results).

aggregate_all(Template, Discriminator, Goal, Result) :-
    check_template(Template),
    findall(Discriminator-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Rows),
    aggregate_rows(Template, Rows, Result).

aggregate(Template, Goal, Result) :-
    check_template(Template),
    bagof(Template, Goal, Rows),
    aggregate_rows(Template, Rows, Result).

aggregate(Template, Discriminator, Goal, Result) :-
    check_template(Template),
    setof(Discriminator-Template, Goal, Distinct),
    pairs_values(Distinct, Rows),
    aggregate_rows(Template, Rows, Result).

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

check_template(Template) :-
    (   is_aggregate(Template)
    ->  true
    ;   compound(Template)
    ->  forall(arg(_, Template, Part), ( is_aggregate(Part) ; not_an_aggregate(Part) ))
    ;   not_an_aggregate(Template)
    ).

is_aggregate(Term) :-
    nonvar(Term),
    memberchk(Term, [count, sum(_), max(_), min(_), max(_, _), min(_, _), bag(_), set(_)]).

not_an_aggregate(Term) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   callable(Term)
    ->  domain_error(aggregate_template, Term)
    ;   type_error(aggregate_template, Term)
    ).

% A row is an instance of the template.
aggregate_rows(Template, Rows, Result) :-
    (   is_aggregate(Template)
    ->  fold(Template, Rows, Result)
    ;   Template =.. [Name|Aggregates],
        fold_columns(Aggregates, 1, Rows, Results),
        Result =.. [Name|Results]
    ).

fold_columns([], _, _, []).
fold_columns([Aggregate|Aggregates], Position, Rows, [Result|Results]) :-
    column(Rows, Position, Column),
    fold(Aggregate, Column, Result),
    Next is Position + 1,
    fold_columns(Aggregates, Next, Rows, Results).

column([], _, []).
column([Row|Rows], Position, [Entry|Entries]) :-
    arg(Position, Row, Entry),
    column(Rows, Position, Entries).

fold(count, Rows, Count) :- proper_length(Rows, Count).
fold(sum(_), Rows, Sum) :- aggregate_all(sum(Term), member(sum(Term), Rows), Sum).
fold(max(_), Rows, Max) :- aggregate_all(max(Term), member(max(Term), Rows), Max).
fold(min(_), Rows, Min) :- aggregate_all(min(Term), member(min(Term), Rows), Min).
fold(max(_, _), Rows, Max) :- evaluated(Rows, [First|Rest]), best(Rest, First, Max).
fold(min(_, _), Rows, Min) :- evaluated(Rows, [First|Rest]), best(Rest, First, Min).
fold(bag(_), Rows, Bag) :- column(Rows, 1, Bag).
fold(set(_), Rows, Set) :- column(Rows, 1, Bag), sort(Bag, Set).

evaluated([], []).
evaluated([Row|Rows], [Candidate|Candidates]) :-
    Row =.. [Name, Expression, Witness],
    Value is Expression,
    Candidate =.. [Name, Value, Witness],
    evaluated(Rows, Candidates).
