% The relatives of unification, compound terms by name, hashes and operators.

:- op(150, xf, percent).

% The formal error of each goal, or whether it succeeded.
outcomes([], []).
outcomes([Goal|Goals], [Outcome|Outcomes]) :-
    catch(( \+ Goal -> Outcome = no ; Outcome = yes ), error(Outcome, _), true),
    outcomes(Goals, Outcomes).

nested(0, Term, Term) :- !.
nested(N, Inner, Term) :- M is N - 1, nested(M, f(Inner, N), Term).

%?- outcomes([f(X, Y) =@= f(Y, X), f(X, X) =@= f(X, Y), f(X, Y) =@= f(Z, Z), X =@= a, [1.0, "s"] =@= [1.0, "s"], 1 =@= 1.0, f(X) \=@= g(X), variant(f(X), f(Z))], L).
%   X = V1, Y = V2, Z = V3, L = [yes,no,no,no,yes,no,yes,yes]
%?- _Shared = g(X), outcomes([f(_Shared, X) =@= f(_Shared, Y), f(_Shared, Y) =@= f(_Shared, _)], L).
%   X = V1, Y = V2, L = [no,yes]
%?- atom_concat(un, seen, _A), atom_concat(un, heard, _B), _F =.. [_A, _], _G =.. [_A, _], _H =.. [_B, _], outcomes([_F =@= _G, _F =@= _H, unify_with_occurs_check(_F, _H)], L).
%   L = [yes,no,no]
%?- outcomes([subsumes_term(f(_), f(a)), subsumes_term(f(a), f(_)), subsumes_term(f(X, X), f(Y, Z)), subsumes_term(f(X, Y), f(Z, Z)), subsumes_term(X, f(X)), subsumes_term(g(X, Y), g(Y, X)), subsumes_chk([_|_], [a])], L).
%   X = V1, Y = V2, Z = V3, L = [yes,no,no,yes,no,no,yes]
%?- subsumes_term(f(X), f(a)), unify_with_occurs_check(f(A, B, 1.5), f(g(B), c, C)).
%   X = V1, A = g(c), B = c, C = 1.5
%?- outcomes([unify_with_occurs_check(X, f(X)), unify_with_occurs_check(f(X, Y), f(Y, [X])), unify_with_occurs_check(X, X), unify_with_occurs_check(a, b), ?=(a, b), ?=(X, X), ?=(X, a)], L).
%   X = V1, Y = V2, L = [no,no,yes,no,yes,yes,no]
%?- _A = f(_A, _), _B = f(_B, _), _C = f(_C, a), outcomes([_A =@= _B, _A =@= _C, subsumes_term(_A, _C), unify_with_occurs_check(_A, _B), unify_with_occurs_check(_, _C), ( term_hash(_C, _H), integer(_H) )], L).
%   L = [yes,no,yes,yes,yes,yes]
%?- nested(100000, _, _A), nested(100000, _, _B), _A =@= _B, subsumes_term(_A, _B), unify_with_occurs_check(_A, _B), _A == _B.
%   true
%?- compound_name_arguments(_A, f, []), compound_name_arguments(B, '[|]', [a, b]), compound_name_arguments(g(1, 2), C, D), compound_name_arity(E, h, 2), compound_name_arity(_A, F, G).
%   B = [a|b], C = g, D = [1,2], E = h(V1,V2), F = f, G = 0
%?- outcomes([compound_name_arguments(a, _, _), compound_name_arguments(_, _, []), compound_name_arguments(_, 1, [a]), compound_name_arguments(_, f, _), compound_name_arguments(f(a), f, a), compound_name_arity(a, _, _), compound_name_arity(_, f, _), compound_name_arity(_, f, -1), compound_name_arity(_, "f", 1)], L).
%   L = [type_error(compound,a),instantiation_error,type_error(atom,1),instantiation_error,type_error(list,a),type_error(compound,a),instantiation_error,domain_error(not_less_than_zero,-1),type_error(atom,"f")]
%?- term_variables(f(X, g(Y, X)), List, Tail).
%   X = V1, Y = V2, List = [V1,V2|V3], Tail = V3
%?- term_hash(f(_), Open), atom_concat(a, b, _Made), term_hash(f(_Made, 1.5, "s"), _A), term_hash(f(ab, 1.5, "s"), _B), term_hash(f(ba, 1.5, "s"), _C), integer(_A), _A == _B, _A \== _C.
%   Open = V1
%?- rational(2, N, D), outcomes([rational(1), rational(1.0), rational(_), rational(a, _, _)], L).
%   N = 2, D = 1, L = [yes,no,no,no]
%?- current_op(P, T, -).
%   P = 200, T = fy
%   P = 500, T = yfx
%?- current_op(P, T, percent), current_op(Q, U, user:mod), setof(Name, current_op(200, xfy, Name), Names).
%   P = 150, T = xf, Q = 400, U = yfx, Name = V1, Names = [^]
%?- op(700, xfx, likes), current_op(P, T, likes), op(0, xfx, likes), \+ current_op(_, _, likes).
%   P = 700, T = xfx
%?- outcomes([current_op(1201, _, _), current_op(0, _, _), current_op(a, _, _), current_op(_, foo, _), current_op(_, 1, _), current_op(_, _, 1), current_op(_, _, foo)], L).
%   L = [domain_error(operator_priority,1201),domain_error(operator_priority,0),type_error(integer,a),domain_error(operator_specifier,foo),type_error(atom,1),type_error(atom,1),no]
