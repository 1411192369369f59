% All the answers of a goal. They wait in a bag, which backtracking leaves alone.

:- module(solutions, [findall/3, findall/4, bagof/3, setof/3, (^)/2, foreach/2]).

:- protected([findall/3, bagof/3, setof/3]).

:- meta_predicate findall(?, 0, -), findall(?, 0, -, ?), bagof(?, ^, -), setof(?, ^, -), ^(?, 0).
:- meta_predicate foreach(0, 0).

:- unfold(findall(_, _, _)).
findall(Template, Goal, Answers) :-
    '$open_bag',
    ( call(Goal), '$add_to_bag'(Template), fail ; '$close_bag'(Answers, []) ).

:- unfold(findall(_, _, _, _)).
findall(Template, Goal, Answers, Tail) :-
    '$open_bag',
    ( call(Goal), '$add_to_bag'(Template), fail ; '$close_bag'(Answers, Tail) ).

bagof(Template, Quantified, Answers) :-
    '$witness'(Template, Quantified, Goal, Witness),
    (   Witness == []
    ->  findall(Template, Goal, [First|Rest]),
        Answers = [First|Rest]
    ;   findall(Witness-Template, Goal, Pairs),
        '$group_by_witness'(Pairs, Groups),
        member(Witness-Answers, Groups)
    ).

setof(Template, Quantified, Set) :-
    bagof(Template, Quantified, Answers),
    sort(Answers, Set).

% Where no variable is free to begin with, as in aggregate_all/3, a quantifier changes nothing.
:- unfold(_^_).
_^Goal :- call(Goal).

% Each instance of the goal shares with the others the variables that the generator does not have.
foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    term_variables(Generated-Goal, All),
    append(Generated, Shared, All),
    findall(Shared-Goal, Generator, Instances),
    call_instances(Instances, Shared).

call_instances([], _).
call_instances([Shared-Goal|Instances], Shared) :-
    call(Goal),
    call_instances(Instances, Shared).
