% Runs one case and reports it on lines that start with "@@ ".
%
% It calls only ISO built-ins, because a case file may redefine any library predicate.

:- dynamic(case_count/1).

case_answer_limit(12).

% Always fails, so that a toplevel has no answer to show and no key to wait for.
case_run(Line, Goal, Bindings) :-
    case_mark, write('begin '), write(Line), nl,
    case_set_count(0),
    catch(case_answers(Goal, Bindings), Ball, case_show_ball(Ball)),
    case_mark, write(end), nl,
    fail.

case_answers(Goal, Bindings) :-
    call(Goal),
    case_count_answer(Count),
    case_answer_limit(Limit),
    (   Count > Limit
    ->  !, case_mark, write('...'), nl
    ;   case_show_answer(Bindings), fail
    ).
case_answers(_, _) :-
    ( case_count(0) -> case_mark, write(false), nl ; true ).

case_count_answer(Count) :-
    case_count(Before),
    !,
    Count is Before + 1,
    case_set_count(Count).

case_set_count(Count) :-
    retractall(case_count(_)),
    assertz(case_count(Count)).

case_mark :- nl, write('@@ ').

case_show_answer(Bindings) :-
    case_name_variables(Bindings, 1, _),
    case_mark, case_show_bindings(Bindings), nl.

case_show_bindings([]) :- write(true).
case_show_bindings([Name = Value|Rest]) :-
    write(Name), write(' = '), writeq(Value),
    ( Rest == [] -> true ; write(', '), case_show_bindings(Rest) ).

% An error's context is left out: it differs from one system to the next.
case_show_ball(Ball) :-
    (   Ball = error(Formal, _)
    ->  Label = 'error ', Shown = Formal
    ;   Label = 'throws ', Shown = Ball
    ),
    case_name_variables(Shown, 1, _),
    case_mark, write(Label), writeq(Shown), nl.

% Binds the variables of a term, from the left, so that writeq/1 shows V1, V2, ...
case_name_variables(Term, N0, N) :-
    (   var(Term)
    ->  Code is 26 * N0 + 0'V - 0'A, Term = '$VAR'(Code), N is N0 + 1
    ;   compound(Term)
    ->  Term =.. [_|Arguments], case_name_each(Arguments, N0, N)
    ;   N = N0
    ).

case_name_each([], N, N).
case_name_each([Term|Terms], N0, N) :-
    case_name_variables(Term, N0, N1),
    case_name_each(Terms, N1, N).
