% Loops that make garbage, and terms that outlive it.

:- meta_predicate times(+, 1).

churn(0, _) :- !.
churn(N, _) :- M is N - 1, churn(M, f(N, [M], _)).

times(0, _) :- !.
times(N, Step) :- call(Step, N), M is N - 1, times(M, Step).

catches(N) :- catch(odd_throws(N), odd(_), true).

odd_throws(N) :- ( N mod 2 =:= 1 -> throw(odd(N)) ; true ).

branches(N) :- ( member(X, [f(1), f(N), f(3)]), X = f(N) -> true ; fail ).

names(N) :- Code is 0'a + N mod 26, atom_codes(Atom, [0'x, 0'y, 0'z, Code]), atom_length(Atom, 4).

depth(0, 0) :- !.
depth(N, Depth) :- M is N - 1, depth(M, Below), Depth is Below + 1.

nest(0, Term, Term) :- !.
nest(N, Inner, Term) :- M is N - 1, nest(M, f(Inner, N), Term).

deep_term(N) :-
    nest(N, _, Term),
    copy_term(Term, Copy),
    garbage_collect,
    Term \== Copy,
    Term = Copy,
    garbage_collect,
    compare(=, Term, Copy).

% Keeps a list while it makes garbage.
crowded(Length, Steps) :-
    length(List, Length),
    churn(Steps, _),
    length(List, Length).

assigns(N) :- b_setval(step, f(N)), nb_setval(last, g(N)).

cleans(N) :- once(call_cleanup(member(_, [N, N]), true)).
