% Cut, in every position.

n(1). n(2). n(3).

neck(a) :- !.
neck(b).
%?- neck(X).
%   X = a
%?- neck(b).
%   true
%?- n(Y), neck(X).
%   Y = 1, X = a
%   Y = 2, X = a
%   Y = 3, X = a

after_call(X) :- n(X), !.
after_call(4).
between_calls(X, Y) :- n(X), !, n(Y).
between_calls(4, 4).
twice(X, Y, Z) :- n(X), !, n(Y), Y > 1, !, n(Z).
then_fail(X) :- n(X), !, X > 1.
then_fail(9).
%?- after_call(X).
%   X = 1
%?- after_call(4).
%   true
%?- between_calls(X, Y).
%   X = 1, Y = 1
%   X = 1, Y = 2
%   X = 1, Y = 3
%?- twice(X, Y, Z).
%   X = 1, Y = 2, Z = 1
%   X = 1, Y = 2, Z = 2
%   X = 1, Y = 2, Z = 3
%?- then_fail(X).
%   false
%?- then_fail(9).
%   true

middle(1).
middle(X) :- n(X), X > 1, !.
middle(9).
last_clause(0).
last_clause(X) :- n(X), !.
%?- middle(X).
%   X = 1
%   X = 2
%?- last_clause(X).
%   X = 0
%   X = 1
%?- middle(X), last_clause(Y).
%   X = 1, Y = 0
%   X = 1, Y = 1
%   X = 2, Y = 0
%   X = 2, Y = 1

% A failed guard must undo what the head bound.
guard(X, small, f(X)) :- X < 10, !.
guard(X, medium, g(X)) :- X < 100, !.
guard(_, large, _).
max(X, Y, X) :- X >= Y, !.
max(_, Y, Y).
%?- guard(5, S, T).
%   S = small, T = f(5)
%?- guard(50, S, T).
%   S = medium, T = g(50)
%?- guard(500, S, T).
%   S = large, T = V1
%?- guard(5, large, T).
%   T = V1
%?- guard(_, S, T).
%   error instantiation_error
%?- max(3, 1, M).
%   M = 3
%?- max(3, 1, 1).
%   true

left(X) :- ( n(X), ! ; X = 4 ).
left(5).
right(X) :- ( X = 0 ; n(X), ! ; X = 4 ).
right(5).
after_choice(X) :- ( X = 1 ; X = 2 ; X = 3 ), X > 1, !.
after_choice(5).
bare(X) :- ( ! ; true ), n(X).
bare(5).
nested(X, Y) :- n(X), ( X > 1, ( Y = a ; !, Y = b ; Y = c ) ; Y = d ).
nested(9, 9).
%?- left(X).
%   X = 1
%?- right(X).
%   X = 0
%   X = 1
%?- after_choice(X).
%   X = 2
%?- bare(X).
%   X = 1
%   X = 2
%   X = 3
%?- nested(X, Y).
%   X = 1, Y = d
%   X = 2, Y = a
%   X = 2, Y = b

in_then(X) :- n(X), ( X > 1 -> ! ; true ).
in_then(9).
in_else(X) :- n(X), ( X < 2 -> true ; ! ).
in_else(9).
in_then_after_call(X, Y) :- n(X), ( n(X) -> n(Y), Y > X, ! ; true ).
in_then_after_call(9, 9).
%?- in_then(X).
%   X = 1
%   X = 2
%?- in_else(X).
%   X = 1
%   X = 2
%?- in_then_after_call(X, Y).
%   X = 1, Y = 2

% A cut is local to a condition, a negation and a called goal.
in_condition(X, Y) :- n(X), ( n(Y), !, Y >= X -> true ; Y = none ).
in_condition(9, 9).
condition_fails(X) :- ( !, fail -> X = then ; X = else ).
condition_fails(9).
condition_choice(X) :- ( ( n(X), ! ; X = 7 ), X > 1 -> true ; X = else ).
condition_in_condition(X) :- ( n(X), ( X > 1 -> ! ; fail ), X > 2 -> true ; X = else ).
in_negation(X) :- n(X), \+ ( n(Y), !, Y =:= X ).
in_negation(9).
in_call(X, Y) :- n(X), call(( n(Y), ! )).
in_call(9, 9).
in_variable(X) :- G = !, n(X), G.
in_catch(X, Y) :- n(X), catch(( n(Y), ! ), _, true).
in_recovery(X) :- n(X), catch(throw(a), a, !).
after_catch(X) :- catch(n(X), _, true), !.
after_catch(9).
in_findall(X, L) :- n(X), findall(Y, ( n(Y), Y >= X, ! ), L).
in_forall(X) :- n(X), forall(( n(Y), ! ), ( !, Y < X )).
in_once(X) :- n(X), once(!), ignore(( !, fail )).
%?- in_condition(X, Y).
%   X = 1, Y = 1
%   X = 2, Y = none
%   X = 3, Y = none
%   X = 9, Y = 9
%?- condition_fails(X).
%   X = else
%   X = 9
%?- condition_choice(X).
%   X = else
%?- condition_in_condition(X).
%   X = else
%?- in_negation(X).
%   X = 2
%   X = 3
%   X = 9
%?- in_call(X, Y).
%   X = 1, Y = 1
%   X = 2, Y = 1
%   X = 3, Y = 1
%   X = 9, Y = 9
%?- in_variable(X).
%   X = 1
%   X = 2
%   X = 3
%?- in_catch(X, Y).
%   X = 1, Y = 1
%   X = 2, Y = 1
%   X = 3, Y = 1
%?- in_recovery(X).
%   X = 1
%   X = 2
%   X = 3
%?- after_catch(X).
%   X = 1
%?- in_findall(X, L).
%   X = 1, L = [1]
%   X = 2, L = [2]
%   X = 3, L = [3]
%?- in_forall(X).
%   X = 2
%   X = 3
%?- in_once(X).
%   X = 1
%   X = 2
%   X = 3

soft_condition(X) :- ( n(X), X > 1, ! *-> true ; X = else ).
soft_condition(9).
soft_then(X) :- ( n(X) *-> X > 1, ! ; X = else ).
soft_then(9).
soft_else(X) :- ( fail *-> true ; n(X), ! ).
soft_else(9).
%?- soft_condition(X).
%   X = 2
%   X = 9
%?- soft_then(X).
%   X = 2
%?- soft_else(X).
%   X = 1

% Each turn of a loop has its own cut barrier.
loop([], []).
loop([X|Xs], [Y|Ys]) :- ( X = keep, n(Y), Y < 3 ; X = cut, n(Y), ! ), loop(Xs, Ys).
down(0, done) :- !.
down(N, N).
down(N, R) :- M is N - 1, down(M, R).
deep(0, []) :- !.
deep(N, [X|Xs]) :- M is N - 1, deep(M, Xs), n(X), X >= N, !.
%?- loop([keep, cut, keep], L).
%   L = [1,1,1]
%   L = [1,1,2]
%   L = [2,1,1]
%   L = [2,1,2]
%?- loop([cut, keep, cut], L).
%   L = [1,1,1]
%   L = [1,2,1]
%?- down(3, R).
%   R = 3
%   R = 2
%   R = 1
%   R = done
%?- deep(3, L).
%   L = [3,2,1]

%?- n(X), !.
%   X = 1
%?- n(X), !, n(Y).
%   X = 1, Y = 1
%   X = 1, Y = 2
%   X = 1, Y = 3
%?- ( n(X) ; X = 4 ), !.
%   X = 1
%?- !, fail ; true.
%   false
%?- call(( !, fail ; true )).
%   false
%?- call(!), fail ; true.
%   true
%?- \+ ( !, fail ).
%   true
%?- G = ( n(X), ! ), G.
%   G = n(1),!, X = 1
%?- C = !, call(( n(X), C )).
%   C = !, X = 1
%?- call(( C = !, n(X), C )).
%   C = !, X = 1
%   C = !, X = 2
%   C = !, X = 3
%?- call(',', n(X), !).
%   X = 1
%?- repeat, !.
%   true
%?- between(1, inf, X), X > 3, !.
%   X = 4
%?- member(X, [a, b]), ( true ; ! ).
%   X = a
%   X = a
%?- n(X), write(X), X >= 2, !, write(cut), fail.
%   prints "12cut"
%   false
