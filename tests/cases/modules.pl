% Modules, conditional compilation and flags.

:- use_module(modules/shapes).
:- use_module(modules/palette).
:- use_module(library(lists), [reverse/2 as backwards]).

helper(X, user(X)).
side(user).
colours:added(X) :- side(X).
rule(a ===> b).

%?- area(square(3), A), lighten(red, B), helper(1, C), colours:helper(1, D), backwards([1, 2], E).
%   A = 9, B = light(red), C = user(1), D = light(1), E = [2,1]
%?- findall(X, colour(X), Xs), colours:area(x, A), findall(Y, extra(Y), Ys), colours:added(Z).
%   X = V1, Xs = [red,blue], A = unknown, Y = V2, Ys = [1,2], Z = user
%?- mix(red, _).
%   error existence_error(procedure,mix/2)
%?- shapes:broken.
%   error existence_error(procedure,shapes:absent/1)
%?- nowhere:absent.
%   error existence_error(procedure,nowhere:absent/0)
%?- rule(R), R =.. Parts, quoted(Q), S = "ab", writeq(by(1, 2)).
%   prints "by(1,2)"
%   R = a===>b, Parts = [===>,a,b], Q = [97,98], S = "ab"

% Goals that are known only at run time.

%?- run(side(X)).
%   X = 1
%   X = 2
%?- run((side(X), !)), run(user:side(Y)), run(findall(Z, side(Z), Zs)), run(rule(_)).
%   X = 1, Y = user, Z = V1, Zs = [1,2]
%?- M = shapes, M:side(X), G = M:side, call(G, X), call(M:call, side(X)).
%   M = shapes, X = 1, G = shapes:side
%   M = shapes, X = 2, G = shapes:side
%?- G = shapes:(side(X), X > 1 ; \+ side(3), X = none), call(G).
%   G = shapes:(side(2),2>1;\+side(3),2=none), X = 2
%   G = shapes:(side(none),none>1;\+side(3),none=none), X = none
%?- shapes:sides(Sides), G = shapes:(Y^helper(by(Y, 1), X)), catch(bagof(X, G, _), error(E, _), true).
%   Sides = [1,2], G = shapes:V1^helper(by(V1,1),V2), Y = V1, X = V2, E = instantiation_error
%?- twice((side(X), write(X))), G = twice(side(Y)), G, call(twice, side(Z)).
%   prints "useruser"
%   X = user, G = twice(side(user)), Y = user, Z = user
%?- shown(a, A), shapes:shown(b, B), G = shown(c, C), G, shown(m:d, D).
%   A = user:a, B = shapes:b, G = shown(c,user:c), C = user:c, D = m:d
%?- shapes:parsed(word, A), phrase(shapes:(word, more), B), M = shapes, phrase(M:more, C).
%   A = [97,98], B = [97,98,98], M = shapes, C = [98]
%?- shapes:squares([2], A), shapes:squares([3], B).
%   A = [4], B = [9]
%?- G = _:side(_), G.
%   error instantiation_error
%?- G = 1:side(_), G.
%   error type_error(atom,1)
%?- G = shapes:_, G.
%   error instantiation_error
%?- strip_module(a:b:c, M, P), strip_module(c, N, Q), shapes:strip_module(c, O, _).
%   M = b, P = c, N = user, Q = c, O = shapes

% Each module has its own dynamic predicates.

%?- tally(A), tally(B), shapes:count(C), \+ current_predicate(count/1), retract(shapes:count(D)).
%   A = 1, B = 2, C = 2, D = 2
%?- learn, findall(X, shapes:learnt(X), Xs), findall(B, clause(shapes:learnt(_), B), Bs).
%   X = V1, Xs = [fact,1], B = V2, Bs = [true,(side(V3),!)]
%?- assertz(shapes:(t(X) :- side(X), X > 1)), shapes:t(Y), retract(shapes:(t(Z) :- side(Z), G)), \+ shapes:t(_).
%   X = V1, Y = 2, Z = V2, G = V2>1
%?- assertz(kb:side(kb)), kb:side(X), side(Y), retractall(kb:side(_)), \+ kb:side(_).
%   X = kb, Y = user
%?- assertz(shapes:(u(A) :- side(A))), listing(shapes:u/1), listing(shapes:broken).
%   prints ":- dynamic u/1.\n\nu(A) :-\n    side(A).\n\nbroken :-\n    absent(1).\n\n"
%   A = V1
%?- assertz(shapes:side(3)).
%   error permission_error(modify,static_procedure,shapes:side/1)
%?- clause(shapes:area(_, _), Body), clause(shapes:broken, Broken).
%   Body = helper(by(V1,V1),V2), Broken = absent(1)
%?- findall(A, current_predicate(shapes:helper/A), As), once(current_predicate(M:lenient/0)).
%   A = V1, As = [2], M = colours

:- if(current_prolog_flag(dialect, sicstus)).
branch(first) but not Prolog.
:- if(true).
branch(nested).
:- endif.
:- elif((side(X), X == user, current_prolog_flag(version, V), V >= 90000, \+ exists_source(absent))).
branch(second).
:- else.
branch(third).
:- endif.

:- if((exists_source(library(lists)), current_predicate(side/1), \+ current_predicate(late/0))).
branch(known).
:- endif.

late.

%?- branch(B).
%   B = second
%   B = known

:- set_prolog_flag(verbose, silent).
:- set_prolog_flag(answer_write_options, [max_depth(0)]).

%?- colours:lenient, current_prolog_flag(answer_write_options, O), current_prolog_flag(bounded, B).
%   O = [max_depth(0)], B = false
%?- set_prolog_flag(mine, a), current_prolog_flag(mine, V), \+ current_prolog_flag(not_a_flag, _).
%   V = a
%?- current_prolog_flag(F, toward_zero), F == integer_rounding_function, current_prolog_flag(double_quotes, Q), !.
%   F = integer_rounding_function, Q = string
%?- set_prolog_flag(bounded, true).
%   error permission_error(modify,flag,bounded)
%?- set_prolog_flag(unknown, maybe).
%   error domain_error(unknown,maybe)
%?- set_prolog_flag(optimise, 3).
%   error type_error(bool,3)
%?- set_prolog_flag(_, a).
%   error instantiation_error
%?- current_prolog_flag(1, _).
%   error type_error(atom,1)
