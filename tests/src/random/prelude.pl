% What random programs share. Their unifications may make cyclic terms, which systems write differently.

finite(Goal) :-
    catch(Goal, Ball, ( must_be_finite(Ball), throw(Ball) )),
    must_be_finite(Goal).

must_be_finite(Term) :- ( acyclic_term(Term) -> true ; throw(cyclic) ).

show(Term) :-
    must_be_finite(Term),
    \+ \+ ( numbervars(Term, 0, _), writeq(Term), write(' ') ).
