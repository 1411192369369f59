% Dynamic predicates with enough clauses for indexes, sweeps and runs of rows in the image.
% Each case that changes one has its own, so the cases are independent.

:- dynamic row/2, popped/1, mixed/2.

row(1, a). row(2, b). row(3, c). row(4, a). row(5, b). row(6, c). row(7, a). row(8, b). row(9, c).
row(10, a). row(11, b). row(12, c). row(13, a). row(14, b). row(15, c). row(16, a). row(17, b).
row(18, f(1.5, "s")).

popped(1). popped(2). popped(3). popped(4). popped(5). popped(6). popped(7). popped(8). popped(9).
popped(10). popped(11). popped(12). popped(13). popped(14). popped(15). popped(16). popped(17).

mixed(X, first) :- X = 3.
mixed(1, a). mixed(2, a). mixed(3, a). mixed(4, a). mixed(5, a). mixed(6, a). mixed(7, a).
mixed(8, a). mixed(9, a). mixed(1, b). mixed(2, b). mixed(3, b). mixed(4, b). mixed(5, b).
mixed(6, b). mixed(7, b). mixed(8, b).
mixed(_, last).

fixed(1). fixed(X) :- X > 2, !. fixed(3).
'$hidden'(1).

times(Count, Goal) :- forall(between(1, Count, _), Goal).
fill(Count, N, Clause) :- forall(between(1, Count, N), assertz(Clause)).
warm(Goal) :- times(20, findall(x, Goal, _)).
named(Text, Arguments, Term) :- atom_codes(Name, Text), Term =.. [Name|Arguments].

% Rows of the image.
%?- retract(row(5, X)), retractall(row(_, a)), asserta(row(0, b)), assertz(row(99, b)), findall(N, row(N, b), Ns), findall(Y, row(_, f(Y, _)), Ys), predicate_property(row(_, _), number_of_clauses(C)).
%   X = b, N = V1, Ns = [0,2,8,11,14,17,99], Y = V2, Ys = [1.5], C = 13
%?- findall(X-Y, (popped(X), once(retract(popped(Y))), X mod 4 =:= 0), Pairs), \+ popped(_).
%   X = V1, Y = V2, Pairs = [4-4,8-8,12-12,16-16]
%?- retract(mixed(3, a)), findall(V-B, clause(mixed(3, V), B), Clauses).
%   V = V1, B = V2, Clauses = [first-(3=3),b-true,last-true]

% Indexes keep the order of the clauses, those with variables included.
%?- fill(50, N, keyed(N, old)), warm(keyed(7, _)), asserta(keyed(_, front)), assertz(keyed(_, back)), asserta(keyed(7, first)), assertz(keyed(7, last)), findall(V, keyed(7, V), Vs), findall(V, keyed(0, V), Ws).
%   N = V1, V = V2, Vs = [first,front,old,back,last], Ws = [front,back]
%?- forall((between(1, 20, I), between(1, 20, J)), assertz(grid(x, I, J))), assertz(grid(y, 3, _)), warm(grid(_, 3, 4)), findall(T, grid(T, 3, 4), Ts).
%   I = V1, J = V2, T = V3, Ts = [x,y]
%?- fill(50, N, nested(edge(N, to))), assertz(nested(edge(_, any))), assertz(nested(_)), assertz(nested(edge)), warm(nested(edge(9, _))), findall(T, nested(edge(9, T)), Ts).
%   N = V1, T = V2, Ts = [to,any,V3]
%?- fill(50, N, kinds(N, n)), _B is 2 ** 100, forall(member(K, [1.0, "1", '1', _B, [1], []]), assertz(kinds(K, K))), warm(kinds(1, _)), member(Key, [1, 1.0, "1", '1', _B, [1], []]), kinds(Key, V).
%   N = V1, K = V2, Key = 1, V = n
%   N = V1, K = V2, Key = 1.0, V = 1.0
%   N = V1, K = V2, Key = "1", V = "1"
%   N = V1, K = V2, Key = '1', V = '1'
%   N = V1, K = V2, Key = 1267650600228229401496703205376, V = 1267650600228229401496703205376
%   N = V1, K = V2, Key = [1], V = [1]
%   N = V1, K = V2, Key = [], V = []

% A sweep spares what a choice point still sees.
%?- fill(500, N, swept(N)), findall(X, (swept(X), retractall(swept(_)), fill(100, M, swept(new(M)))), _Xs), length(_Xs, Length), aggregate_all(sum(S), member(S, _Xs), Sum).
%   N = V1, X = V2, M = V3, Length = 500, S = V4, Sum = 125250
%?- fill(300, N, moved(pad, N)), fill(3, N, moved(key, N)), assertz(moved(_, open)), warm(moved(key, _)), findall(V, (moved(key, V), retractall(moved(pad, _))), Vs).
%   N = V1, V = V2, Vs = [1,2,3,open]
%?- assertz(ticks(0)), times(3000, (retract(ticks(A)), B is A + 1, assertz(ticks(B)))), findall(T, ticks(T), Ts).
%   A = V1, B = V2, T = V3, Ts = [3000]
%?- fill(3, N, again(N)), retract(again(X)), retractall(again(_)).
%   N = V1, X = 1
%   N = V1, X = 2
%   N = V1, X = 3

% Names that the image lacks.
%?- named([0'z, 0'q, 0'1], [1], _F), named([0'z, 0'q, 0'2], [2], _G), assertz(_F), assertz(_G), named([0'z, 0'q, 0'1], [X], _H), call(_H).
%   X = 1
%?- named([0'z, 0'q, 0'3], [], _F), assertz((_F :- write(ran))), call(_F), current_predicate(_F/A), retract((_F :- B)), \+ _F.
%   prints "ran"
%   A = 0, B = write(ran)

% A dynamic predicate takes the name of one of the library's.
%?- _F =.. [append, a, b, c], assertz(_F), _G =.. [append, X, Y, Z], call(_G).
%   X = a, Y = b, Z = c

% Errors.
%?- _X = f(_X), assertz(cyclic(_X)).
%   error representation_error(cyclic_term)
%?- assertz(fixed(4)).
%   error permission_error(modify,static_procedure,fixed/1)
%?- retract(fixed(1)).
%   error permission_error(modify,static_procedure,fixed/1)
%?- retractall(fixed(_)).
%   error permission_error(modify,static_procedure,fixed/1)
%?- assertz((a, b)).
%   error permission_error(modify,static_procedure,(',')/2)
%?- assertz((no_body :- _)).
%   error instantiation_error
%?- assertz(3:a).
%   error type_error(module,3)
%?- clause(atom(_), _).
%   error permission_error(access,private_procedure,atom/1)
%?- assertz(user:(user:qualified(1) :- true)), clause(user:qualified(X), B), retract(user:qualified(_)).
%   X = 1, B = true

% Declaring and abolishing.
%?- dynamic((made/1, [listed/2, grammar//1])), \+ made(_), \+ listed(_, _), \+ grammar(_, _, _).
%   true
%?- dynamic(made).
%   error type_error(predicate_indicator,made)
%?- dynamic(made/(-1)).
%   error domain_error(not_less_than_zero,-1)
%?- dynamic(atom/1).
%   error permission_error(modify,static_procedure,atom/1)
%?- assertz(gone(1)), abolish(gone/1), \+ current_predicate(gone/1), gone(_).
%   error existence_error(procedure,gone/1)
%?- assertz(back(1)), abolish(back/1), assertz(back(2)), back(X).
%   X = 2
%?- abolish(never_defined/3).
%   true
%?- abolish(_/1).
%   error instantiation_error
%?- abolish(a/b).
%   error type_error(integer,b)
%?- abolish(1/1).
%   error type_error(atom,1)
%?- abolish(atom/1).
%   error permission_error(modify,static_procedure,atom/1)

% Asking about predicates.
%?- clause(fixed(X), Body).
%   X = 1, Body = true
%   X = V1, Body = V1>2,!
%   X = 3, Body = true
%?- current_predicate(fixed/A).
%   A = 1
%?- current_predicate(N/1), N == fixed.
%   N = fixed
%?- current_predicate(never_defined/_).
%   false
%?- current_predicate(atom_length/A).
%   A = 2
%?- current_predicate('$hidden'/A).
%   A = 1
%?- current_predicate(fixed).
%   error type_error(predicate_indicator,fixed)
%?- current_predicate(fixed/a).
%   error type_error(predicate_indicator,fixed/a)
%?- current_predicate(fixed, Head).
%   Head = fixed(V1)
%?- current_predicate(Name, fixed(_)).
%   Name = fixed
%?- member(H, [fixed(_), row(_, _), atom(_), never_defined]), member(P, [dynamic, static, built_in, defined]), predicate_property(H, P).
%   H = fixed(V1), P = static
%   H = fixed(V1), P = defined
%   H = row(V1,V2), P = dynamic
%   H = row(V1,V2), P = defined
%   H = atom(V1), P = static
%   H = atom(V1), P = built_in
%   H = atom(V1), P = defined
%?- predicate_property(fixed(_), number_of_clauses(N)).
%   N = 3
