% Tabling. Answers have no promised order, so all/3 sorts them, and keeps any duplicates.

:- use_module(modules/routes).

all(Template, Goal, Sorted) :- findall(Template, Goal, Found), msort(Found, Sorted).

% Every mode of a predicate of two arguments, each from empty tables.
mode(P, free, L) :- abolish_all_tables, all(X-Y, call(P, X, Y), L).
mode(P, from_b, L) :- abolish_all_tables, all(Y, call(P, b, Y), L).
mode(P, to_d, L) :- abolish_all_tables, all(X, call(P, X, d), L).
mode(P, ground, L) :- abolish_all_tables, all(X-Y, ( member(X-Y, [a-a, a-d, d-a, e-b, z-z]), call(P, X, Y) ), L).
mode(P, same, L) :- abolish_all_tables, all(X, call(P, X, X), L).

edge(a, b). edge(b, c). edge(c, a). edge(c, d). edge(e, e). edge(e, d).

% Recursion on a cyclic graph.

:- table left/2, right/2, double/2.
left(X, Y) :- left(X, Z), edge(Z, Y).
left(X, Y) :- edge(X, Y).

right(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y).

double(X, Y) :- ( double(X, Z), double(Z, Y) ; edge(X, Y) ).

% The length of a walk, modulo two.
:- table odd/2, even/2.
odd(X, Y) :- edge(X, Y).
odd(X, Y) :- even(X, Z), edge(Z, Y).
even(X, Y) :- edge(X, Z), odd(Z, Y), Z \== a.

%?- mode(left, Mode, L).
%   Mode = free, L = [a-a,a-b,a-c,a-d,b-a,b-b,b-c,b-d,c-a,c-b,c-c,c-d,e-d,e-e]
%   Mode = from_b, L = [a,b,c,d]
%   Mode = to_d, L = [a,b,c,e]
%   Mode = ground, L = [a-a,a-d]
%   Mode = same, L = [a,b,c,e]
%?- mode(right, Mode, L).
%   Mode = free, L = [a-a,a-b,a-c,a-d,b-a,b-b,b-c,b-d,c-a,c-b,c-c,c-d,e-d,e-e]
%   Mode = from_b, L = [a,b,c,d]
%   Mode = to_d, L = [a,b,c,e]
%   Mode = ground, L = [a-a,a-d]
%   Mode = same, L = [a,b,c,e]
%?- mode(double, Mode, L).
%   Mode = free, L = [a-a,a-b,a-c,a-d,b-a,b-b,b-c,b-d,c-a,c-b,c-c,c-d,e-d,e-e]
%   Mode = from_b, L = [a,b,c,d]
%   Mode = to_d, L = [a,b,c,e]
%   Mode = ground, L = [a-a,a-d]
%   Mode = same, L = [a,b,c,e]
%?- mode(odd, Mode, L).
%   Mode = free, L = [a-a,a-b,a-c,a-d,b-b,b-c,c-a,c-d,e-d,e-e]
%   Mode = from_b, L = [b,c]
%   Mode = to_d, L = [a,c,e]
%   Mode = ground, L = [a-a,a-d]
%   Mode = same, L = [a,b,e]
%?- mode(even, Mode, L).
%   Mode = free, L = [a-b,a-c,b-a,b-d,e-d,e-e]
%   Mode = from_b, L = [a,d]
%   Mode = to_d, L = [b,e]
%   Mode = ground, L = []
%   Mode = same, L = [e]
%?- all(_X-_Y, ( left(a, _X), right(_X, _Y), double(_Y, a), _X @< _Y ), L).
%   L = [a-b,a-c,b-c]
%?- left(f(_), _) ; right(1, _) ; double(_, "a").
%   false
%?- all(_Y, route(north, _Y), L), all(_Y, routes:left(_Y, south), M), all(_Y, left(north, _Y), N).
%   L = [north,south], M = [north,south], N = []
%?- predicate_property(left(_, _), tabled), \+ predicate_property(edge(_, _), tabled).
%   true

% Values of every kind.

hop(0, -1). hop(-1, 9223372036854775807). hop(9223372036854775807, 1.0). hop(1.0, "one").
hop("one", one). hop(one, -100000000000000000000). hop(-100000000000000000000, 0).
hop(1, 2.5). hop(2.5, f([])). hop(f([]), 1).

:- table hops/2.
hops(X, Y) :- hop(X, Y).
hops(X, Y) :- hops(X, Z), hop(Z, Y).

%?- all(_Y, hops(0, _Y), L).
%   L = [-100000000000000000000,-1,0,1.0,9223372036854775807,"one",one]
%?- member(X, [1, 1.0, "one", '1']), aggregate_all(count, hops(X, _), N).
%   X = 1, N = 3
%   X = 1.0, N = 7
%   X = "one", N = 7
%   X = '1', N = 0
%?- _X is -(10 ** 20), hops(_X, _X), _Y is 5 / 2.0, all(_Z, hops(_Z, _Y), L).
%   L = [1,2.5,f([])]

% Facts, and other arities.

:- table fact/1, yes/0, no/0, walk/3.
fact(b). fact(a). fact(b). fact(1). fact(1.0). fact(a).

yes :- no.
yes :- yes.
yes :- fact(_).
no :- no, yes.

walk(X, Y, 1) :- edge(X, Y).
walk(X, Y, N) :- walk(X, Z, M), M < 4, edge(Z, Y), N is M + 1.

%?- all(_X, fact(_X), L).
%   L = [1.0,1,a,b]
%?- fact(b).
%   true
%?- yes.
%   true
%?- no.
%   false
%?- all(_Y-_N, walk(a, _Y, _N), L), all(_X-_Y, walk(_X, _Y, 3), M), all(_X-_N, walk(_X, _X, _N), S).
%   L = [a-3,b-1,b-4,c-2,d-3], M = [a-a,a-d,b-b,c-c,e-d,e-e], S = [a-3,b-3,c-3,e-1,e-2,e-3,e-4]

% Grammar rules.

:- table sum//1, tree//1, items//1.
sum(N) --> sum(M), [-], [K], { N is M - K }.
sum(N) --> [N], { number(N) }.

tree(A + B) --> tree(A), [+], tree(B).
tree(X) --> [X], { X \== (+) }.

items(N) --> [x], { N = 1 }.
items(N) --> items(M), [x], !, { N is M + 1 }.

%?- phrase(sum(N), [10, -, 3, -, 2]).
%   N = 5
%?- all(_N-_Rest, phrase(sum(_N), [10, -, 3, -], _Rest), L).
%   L = [7-[-],10-[-,3,-]]
%?- phrase(sum(_), [10, -]).
%   false
%?- all(_T, phrase(tree(_T), [a, +, b, +, c]), L).
%   L = [a+(b+c),a+b+c]
%?- aggregate_all(count, phrase(tree(_), [a, +, b, +, c, +, d, +, e, +, f]), N).
%   N = 42
%?- all(_N-_Rest, phrase(items(_N), [x, x, y], _Rest), L).
%   L = [1-[x,y],2-[y]]
%?- all(_N-_Rest, phrase(items(_N), [x, x, x, x], _Rest), L).
%   L = [1-[x,x,x],2-[x,x],3-[x],4-[]]

% Answers with variables, and arguments that a table cannot hold.

:- table open/1.
open(f(_, _)). open(f(X, X)). open(f(_, _)). open(g(_)).
open(h(X)) :- open(g(X)).

%?- aggregate_all(count, open(_), N), aggregate_all(count, open(f(_X, _X)), M).
%   N = 4, M = 1
%?- open(h(X)), open(h(Y)).
%   X = V1, Y = V2
%?- open(g(X)), X = 1, open(g(Y)).
%   X = 1, Y = V1
%?- all(_Same, ( open(f(_X, _Y)), ( _X == _Y -> _Same = yes ; _Same = no ) ), L).
%   L = [no,yes]
%?- dif(_X, a), catch(fact(_X), error(type_error(Type, _), _), true).
%   Type = free_of_attvar
%?- _X = f(_X), catch(open(_X), error(type_error(Type, _), _), true).
%   Type = acyclic_term

% Memoisation, and abolishing.

:- table fib/2, noisy/1, chain/1, forgetful/1.
fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, flag(fibs, C, C + 1), A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H.

noisy(X) :- write(run), member(X, [1, 2]).

chain(0).
chain(N) :- N > 0, M is N - 1, chain(M).

forgetful(1).
forgetful(N) :- forgetful(M), M < 3, abolish_all_tables, N is M + 1.

%?- fib(200, F), fib(150, _), flag(fibs, Calls, 0).
%   F = 280571172992510140037611932413038677189525, Calls = 199
%?- all(_X, noisy(_X), L), all(_X, noisy(_X), M).
%   prints "run"
%   L = [1,2], M = [1,2]
%?- all(_X, noisy(_X), L).
%   L = [1,2]
%?- abolish_all_tables, noisy(1), noisy(1), \+ noisy(3), \+ noisy(3).
%   prints "runrun"
%   true
%?- abolish_table_subgoals(noisy(1)), \+ noisy(3), write(-), noisy(1).
%   prints "-run"
%   true
%?- fib(9, _), abolish_table_subgoals(noisy(_)), \+ noisy(3), flag(fibs, _, 0), fib(9, _), flag(fibs, Calls, 0).
%   prints "run"
%   Calls = 0
%?- all(_Y, ( left(a, _Y), abolish_all_tables ), L).
%   L = [a,b,c,d]
%?- all(_X-_Y, ( noisy(_X), abolish_all_tables, noisy(_Y) ), L).
%   prints "runrunrun"
%   L = [1-1,1-2,2-1,2-2]
%?- all(_N, forgetful(_N), L), all(_N, forgetful(_N), M).
%   L = [1,2,3], M = [1,2,3]
%?- chain(100000), abolish_all_tables.
%   true

% Modes.

road(a, b, 1). road(b, c, 2). road(a, c, 7). road(c, a, 1). road(c, d, 1.5). road(a, d, 9).

:- table shortest(_, _, min), widest(_, _, max).
shortest(X, Y, D) :- road(X, Y, D).
shortest(X, Y, D) :- shortest(X, Z, A), road(Z, Y, B), D is A + B.

widest(X, Y, W) :- road(X, Y, W).
widest(X, Y, W) :- road(X, Z, A), widest(Z, Y, B), W is min(A, B).

score(ann, 3). score(ann, 9). score(ann, 1). score(ann, 4). score(bob, 2).

:- table summary(_, first, last, min, max), total(_, sum).
summary(Who, N, N, N, N) :- score(Who, N).
total(Who, N) :- score(Who, N).

:- table seen(_, lattice(ord_union/3)), top(_, po(better/2)).
seen(X, [Y]) :- edge(X, Y).
seen(X, Set) :- edge(X, Y), seen(Y, Set).

top(Who, N) :- score(Who, N).
better(Old, New) :- Old > New.

%?- all(_Y-_D, shortest(a, _Y, _D), L), all(_X-_D, shortest(_X, _X, _D), M).
%   L = [a-4,b-1,c-3,d-4.5], M = [a-4,b-4,c-4]
%?- all(_X-_W, widest(_X, d, _W), L), aggregate_all(count, widest(_, _, _), N).
%   L = [a-9,b-1.5,c-1.5], N = 12
%?- shortest(a, c, D).
%   D = 3
%?- shortest(d, _, _).
%   false
%?- abolish_all_tables, shortest(a, c, 3).
%   error uninstantiation_error(3)
%?- abolish_all_tables, shortest(a, c, 7).
%   error uninstantiation_error(7)
%?- summary(ann, First, Last, Min, Max).
%   First = 3, Last = 4, Min = 1, Max = 9
%?- all(_Who-_N, total(_Who, _N), L).
%   L = [ann-17,bob-2]
%?- all(_X-_Set, seen(_X, _Set), L).
%   L = [a-[a,b,c,d],b-[a,b,c,d],c-[a,b,c,d],e-[d,e]]
%?- all(_Who-_N, top(_Who, _N), L).
%   L = [ann-9,bob-2]

% Negation and aggregation over completed tables.

move(1, 2). move(2, 3). move(1, 3). move(3, 4). move(4, 5).

:- table apart/2, fan/3, win/1.
apart(X, Y) :- edge(X, _), edge(_, Y), tnot(left(X, Y)), \+ right(Y, X).

fan(X, N, Kind) :-
    edge(X, _),
    aggregate_all(count, left(X, _), N),
    findall(Y, double(Y, X), Sources),
    ( right(X, a) -> length(Sources, Kind) ; Kind = outside ).

win(X) :- move(X, Y), \+ win(Y).

%?- abolish_all_tables, \+ left(d, _), tnot(right(a, e)), \+ tnot(right(a, d)).
%   true
%?- abolish_all_tables, ( double(a, e) -> R = yes ; R = no ), forall(left(a, _Y), right(b, _Y)).
%   R = no
%?- abolish_all_tables, all(_X-_Y, apart(_X, _Y), L).
%   L = [a-e,b-e,c-e,e-a,e-b,e-c]
%?- abolish_all_tables, all(_X-_N-_Kind, fan(_X, _N, _Kind), L).
%   L = [a-4-3,b-4-3,c-4-3,e-2-outside]
%?- all(_X, ( between(1, 5, _X), win(_X) ), L), abolish_all_tables, all(_X, win(_X), M).
%   L = [1,2,4], M = [1,2,4]
%?- setof(_X, _Y^left(_X, _Y), L), aggregate_all(max(_D), shortest(_, _, _D), Longest).
%   L = [a,b,c,e], Longest = 4.5

% A cut or an exception leaves no table half filled.

:- table risky/1, careful/1.
risky(a).
risky(Y) :- risky(X), edge(X, Y), ( Y == d, flag(armed, 1, 1) -> throw(reached(Y)) ; true ).

careful(X) :- catch(risky(X), reached(Y), X = caught(Y)).
careful(Y) :- careful(caught(X)), catch(Y is X + 1, error(type_error(Type, _), _), Y = Type).

%?- abolish_all_tables, once(left(a, _)), all(_Y, left(a, _Y), L).
%   L = [a,b,c,d]
%?- abolish_all_tables, right(_, _), !, aggregate_all(count, right(_, _), N), all(_Y, right(c, _Y), L).
%   N = 14, L = [a,b,c,d]
%?- abolish_all_tables, catch(( odd(a, _), throw(out) ), out, true), all(_Y, even(b, _Y), L).
%   L = [a,d]
%?- flag(armed, _, 1), risky(_).
%   throws reached(d)
%?- risky(_).
%   throws reached(d)
%?- all(_X, careful(_X), L).
%   L = [evaluable,caught(d)]
%?- flag(armed, _, 0), all(_X, risky(_X), L).
%   L = [a,b,c,d]

% Predicates that change.

:- dynamic known/1.
:- table known/1.
known(a).
known(Y) :- known(X), edge(X, Y).

:- dynamic wire/2 as incremental.
:- table live/1 as incremental.
wire(mains, fuse).
live(mains).
live(Y) :- live(X), wire(X, Y).

%?- all(_X, known(_X), L), assertz(known(e)), abolish_all_tables, all(_X, known(_X), M).
%   L = [a,b,c,d], M = [a,b,c,d,e]
%?- retract(known(a)), abolish_all_tables, all(_X, known(_X), L).
%   L = [d,e]
%?- all(_X, live(_X), L), assertz(wire(fuse, lamp)), assertz(wire(lamp, mains)), all(_X, live(_X), M).
%   L = [fuse,mains], M = [fuse,lamp,mains]
%?- live(lamp), retract(wire(mains, fuse)), \+ live(lamp), all(_X, live(_X), L).
%   L = [mains]
