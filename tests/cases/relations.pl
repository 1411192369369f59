% Predicates of ground facts, called in every mode.

edge(a, b). edge(b, c). edge(a, c). edge(c, c). edge(a, b). edge(d, a).
%?- edge(X, Y).
%   X = a, Y = b
%   X = b, Y = c
%   X = a, Y = c
%   X = c, Y = c
%   X = a, Y = b
%   X = d, Y = a
%?- edge(a, Y).
%   Y = b
%   Y = c
%   Y = b
%?- edge(X, c).
%   X = b
%   X = a
%   X = c
%?- edge(a, b).
%   true
%   true
%?- edge(b, a).
%   false
%?- edge(X, X).
%   X = c
%?- X = Y, edge(X, Y).
%   X = c, Y = c
%?- edge(_, _).
%   true
%   true
%   true
%   true
%   true
%   true
%?- edge(z, _).
%   false
%?- edge(1, _).
%   false
%?- edge(f(_), _).
%   false
%?- edge("a", _).
%   false
%?- edge(X, Y), edge(Y, Z).
%   X = a, Y = b, Z = c
%   X = b, Y = c, Z = c
%   X = a, Y = c, Z = c
%   X = c, Y = c, Z = c
%   X = a, Y = b, Z = c
%   X = d, Y = a, Z = b
%   X = d, Y = a, Z = c
%   X = d, Y = a, Z = b
%?- edge(X, Y), \+ edge(Y, _).
%   false
%?- edge(X, _), \+ edge(_, X).
%   X = d
%?- edge(a, Y), !.
%   Y = b
%?- ( edge(X, c) -> true ; X = none ).
%   X = b
%?- call(edge, d, Y).
%   Y = a

mixed(1, int). mixed(1.0, float). mixed(one, atom). mixed("one", string). mixed(f(1), compound).
mixed([], nil). mixed('[]', quoted_nil). mixed([1, 2], list). mixed(100000000000000000000, big). mixed(1, again).
%?- mixed(K, V).
%   K = 1, V = int
%   K = 1.0, V = float
%   K = one, V = atom
%   K = "one", V = string
%   K = f(1), V = compound
%   K = [], V = nil
%   K = '[]', V = quoted_nil
%   K = [1,2], V = list
%   K = 100000000000000000000, V = big
%   K = 1, V = again
%?- mixed(K, _), findall(V, mixed(K, V), Vs).
%   K = 1, V = V1, Vs = [int,again]
%   K = 1.0, V = V1, Vs = [float]
%   K = one, V = V1, Vs = [atom]
%   K = "one", V = V1, Vs = [string]
%   K = f(1), V = V1, Vs = [compound]
%   K = [], V = V1, Vs = [nil]
%   K = '[]', V = V1, Vs = [quoted_nil]
%   K = [1,2], V = V1, Vs = [list]
%   K = 100000000000000000000, V = V1, Vs = [big]
%   K = 1, V = V1, Vs = [int,again]
%?- mixed(f(X), V).
%   X = 1, V = compound
%?- mixed([H|T], V).
%   H = 1, T = [2], V = list
%?- K is 10 ** 20, mixed(K, V).
%   K = 100000000000000000000, V = big
%?- mixed(K, string).
%   K = "one"
%?- mixed(2, V).
%   false

whole(0, 255). whole(-1, 256). whole(65536, -129). whole(4294967296, 2147483648).
whole(576460752303423488, 1152921504606846976). whole(9223372036854775807, -9223372036854775808).
real(0.0, a). real(-0.0, b). real(1.5, c). real(1.0e100, d). real(1.5, e). real(2.0, f).
dense(10, a). dense(11, b). dense(13, c). dense(11, d).
%?- whole(A, _), whole(A, B).
%   A = 0, B = 255
%   A = -1, B = 256
%   A = 65536, B = -129
%   A = 4294967296, B = 2147483648
%   A = 576460752303423488, B = 1152921504606846976
%   A = 9223372036854775807, B = -9223372036854775808
%?- whole(_, B), whole(A, B).
%   B = 255, A = 0
%   B = 256, A = -1
%   B = -129, A = 65536
%   B = 2147483648, A = 4294967296
%   B = 1152921504606846976, A = 576460752303423488
%   B = -9223372036854775808, A = 9223372036854775807
%?- whole(A, B), C is A + B, C > 300.
%   A = 65536, B = -129, C = 65407
%   A = 4294967296, B = 2147483648, C = 6442450944
%   A = 576460752303423488, B = 1152921504606846976, C = 1729382256910270464
%?- whole(0.0, B).
%   false
%?- whole(18446744073709551616, B).
%   false
%?- real(X, _), findall(N, real(X, N), Ns).
%   X = 0.0, N = V1, Ns = [a]
%   X = -0.0, N = V1, Ns = [b]
%   X = 1.5, N = V1, Ns = [c,e]
%   X = 1.0e+100, N = V1, Ns = [d]
%   X = 1.5, N = V1, Ns = [c,e]
%   X = 2.0, N = V1, Ns = [f]
%?- real(2, N).
%   false
%?- X is 3 / 2, real(X, N).
%   X = 1.5, N = c
%   X = 1.5, N = e
%?- between(8, 15, K), dense(K, V).
%   K = 10, V = a
%   K = 11, V = b
%   K = 11, V = d
%   K = 13, V = c
%?- dense(-9223372036854775808, V).
%   false
%?- dense(4294967306, V).
%   false
%?- dense(a, V).
%   false

shape(box(1, 2), [red]). shape(box(2, 2), [red, blue]). shape(ball(1.5), []). shape(box(1, 2), ["tag", t(t(x))]).
%?- shape(box(1, 2), Tags).
%   Tags = [red]
%   Tags = ["tag",t(t(x))]
%?- shape(box(X, X), Tags).
%   X = 2, Tags = [red,blue]
%?- shape(S, [red|T]).
%   S = box(1,2), T = []
%   S = box(2,2), T = [blue]
%?- shape(S, [_, t(X)]).
%   S = box(1,2), X = t(x)
%?- X = 2, shape(box(X, X), _).
%   X = 2
%?- shape(ball(1), _).
%   false
%?- shape(S, _), shape(S, T), T \= [red|_].
%   S = box(1,2), T = ["tag",t(t(x))]
%   S = ball(1.5), T = []
%   S = box(1,2), T = ["tag",t(t(x))]

triple(a, a, a). triple(a, b, a). triple(b, b, a). triple(1, 1.0, 1). triple(f(x), f(x), x).
flag. flag.
single(only).
not_ground(a, 1). not_ground(_, 2). not_ground(b, f(X, X)).
%?- triple(X, X, X).
%   X = a
%?- triple(X, Y, X).
%   X = a, Y = a
%   X = a, Y = b
%   X = 1, Y = 1.0
%?- triple(X, X, Y).
%   X = a, Y = a
%   X = b, Y = a
%   X = f(x), Y = x
%?- triple(f(X), _, X).
%   X = x
%?- triple(a, Y, a).
%   Y = a
%   Y = b
%?- triple(X, b, a).
%   X = a
%   X = b
%?- triple(X, Y, Z), triple(Y, X, Z).
%   X = a, Y = a, Z = a
%   X = b, Y = b, Z = a
%   X = f(x), Y = f(x), Z = x
%?- flag.
%   true
%   true
%?- single(X).
%   X = only
%?- not_ground(b, V).
%   V = 2
%   V = f(V1,V1)

% Enough rows, and enough look-ups on each column, for indexes to be worth building.
row(1, k1, 4, v1). row(2, k2, 8, v4). row(3, k3, 1, v9). row(4, k4, 5, v3). row(5, k5, 9, v12).
row(6, k6, 2, v10). row(7, k0, 6, v10). row(8, k1, 10, v12). row(9, k2, 3, v3). row(10, k3, 7, v9).
row(11, k4, 0, v4). row(12, k5, 4, v1). row(13, k6, 8, v0). row(14, k0, 1, v1). row(15, k1, 5, v4).
row(16, k2, 9, v9). row(17, k3, 2, v3). row(18, k4, 6, v12). row(19, k5, 10, v10). row(20, k6, 3, v10).
row(21, k0, 7, v12). row(22, k1, 0, v3). row(23, k2, 4, v9). row(24, k3, 8, v4). row(25, k4, 1, v1).
row(26, k5, 5, v0). row(27, k6, 9, v1). row(28, k0, 2, v4). row(29, k1, 6, v9). row(30, k2, 10, v3).
row(31, k3, 3, v12). row(32, k4, 7, v10). row(33, k5, 0, v10). row(34, k6, 4, v12). row(35, k0, 8, v3).
row(36, k1, 1, v9). row(37, k2, 5, v4). row(38, k3, 9, v1). row(39, k4, 2, v0). row(40, k5, 6, v1).
row(41, k6, 10, v4). row(42, k0, 3, v9). row(43, k1, 7, v3). row(44, k2, 0, v12). row(45, k3, 4, v10).
row(46, k4, 8, v10). row(47, k5, 1, v12). row(48, k6, 5, v3). row(49, k0, 9, v9). row(50, k1, 2, v4).
row(51, k2, 6, v1). row(52, k3, 10, v0). row(53, k4, 3, v1). row(54, k5, 7, v4). row(55, k6, 0, v9).
row(56, k0, 4, v3). row(57, k1, 8, v12). row(58, k2, 1, v10). row(59, k3, 5, v10). row(60, k4, 9, v12).
row(61, k5, 2, v3). row(62, k6, 6, v9). row(63, k0, 10, v4). row(64, k1, 3, v1). row(65, k2, 7, v0).
row(66, k3, 0, v1). row(67, k4, 4, v4). row(68, k5, 8, v9). row(69, k6, 1, v3). row(70, k0, 5, v12).
row(71, k1, 9, v10). row(72, k2, 2, v10). row(73, k3, 6, v12). row(74, k4, 10, v3). row(75, k5, 3, v9).
row(76, k6, 7, v4). row(77, k0, 0, v1). row(78, k1, 4, v0). row(79, k2, 8, v1). row(80, k3, 1, v4).
row(81, k4, 5, v9). row(82, k5, 9, v3). row(83, k6, 2, v12). row(84, k0, 6, v10). row(85, k1, 10, v10).
row(86, k2, 3, v12). row(87, k3, 7, v3). row(88, k4, 0, v9). row(89, k5, 4, v4). row(90, k6, 8, v1).
row(91, k0, 1, v0). row(92, k1, 5, v1). row(93, k2, 9, v4). row(94, k3, 2, v9). row(95, k4, 6, v3).
row(96, k5, 10, v12). row(97, k6, 3, v10). row(98, k0, 7, v10). row(99, k1, 0, v12). row(100, k2, 4, v3).
row(101, k3, 8, v9). row(102, k4, 1, v4). row(103, k5, 5, v1). row(104, k6, 9, v0). row(105, k0, 2, v1).
row(106, k1, 6, v4). row(107, k2, 10, v9). row(108, k3, 3, v3). row(109, k4, 7, v12). row(110, k5, 0, v10).
row(111, k6, 4, v10). row(112, k0, 8, v12). row(113, k1, 1, v3). row(114, k2, 5, v9). row(115, k3, 9, v4).
row(116, k4, 2, v1). row(117, k5, 6, v0). row(118, k6, 10, v1). row(119, k0, 3, v4). row(120, k1, 7, v9).
%?- row(77, A, B, C).
%   A = k0, B = 0, C = v1
%?- row(N, k3, 4, C).
%   N = 45, C = v10
%?- row(N, k1, B, v1).
%   N = 1, B = 4
%   N = 64, B = 3
%   N = 92, B = 5
%?- row(N, _, N, _).
%   false
%?- findall(N, row(N, _, _, v0), L).
%   N = V1, L = [13,26,39,52,65,78,91,104,117]
%?- aggregate_all(count, ( row(_, _, B, _), row(_, _, B, _) ), N).
%   B = V1, N = 1310
%?- aggregate_all(sum(J), ( row(I, _, _, V), row(J, _, _, V), I < J ), S).
%   J = V1, I = V2, V = V3, S = 82131
%?- forall(between(1, 200, _), row(_, k6, 10, _)), row(N, k6, 10, _).
%   N = 41
%   N = 118
%?- setof(B, N^V^( row(N, K, B, V), N < 20 ), Bs).
%   B = V1, N = V2, V = V3, K = k0, Bs = [1,6]
%   B = V1, N = V2, V = V3, K = k1, Bs = [4,5,10]
%   B = V1, N = V2, V = V3, K = k2, Bs = [3,8,9]
%   B = V1, N = V2, V = V3, K = k3, Bs = [1,2,7]
%   B = V1, N = V2, V = V3, K = k4, Bs = [0,5,6]
%   B = V1, N = V2, V = V3, K = k5, Bs = [4,9,10]
%   B = V1, N = V2, V = V3, K = k6, Bs = [2,8]

% Runs of facts between rules that cut.
run(0, first) :- write(entered).
run(1, a). run(2, a). run(3, a). run(4, a). run(5, a). run(6, a). run(7, a). run(8, a). run(9, a). run(10, a).
run(11, a). run(12, a). run(13, a). run(14, a). run(15, a). run(16, a). run(17, a). run(18, a). run(19, a).
run(20, a). run(21, a). run(22, a). run(23, a). run(24, a). run(25, a). run(26, a). run(27, a). run(28, a).
run(29, a). run(30, a). run(31, a). run(32, a). run(33, a). run(34, a). run(35, a). run(36, a). run(37, a).
run(38, a). run(39, a). run(40, a). run(41, a). run(42, a). run(43, a). run(44, a). run(45, a). run(46, a).
run(47, a). run(48, a). run(49, a). run(50, a). run(51, a). run(52, a). run(53, a). run(54, a). run(55, a).
run(56, a). run(57, a). run(58, a). run(59, a). run(60, a). run(61, a). run(62, a). run(63, a). run(64, a).
run(65, a). run(66, a). run(67, a). run(68, a). run(69, a). run(70, a).
run(N, stop) :- N == 50, !.
run(N, rule) :- integer(N), N mod 20 =:= 0.
run(31, b). run(32, b). run(33, b). run(34, b). run(35, b). run(36, b). run(37, b). run(38, b). run(39, b).
run(40, b). run(41, b). run(42, b). run(43, b). run(44, b). run(45, b). run(46, b). run(47, b). run(48, b).
run(49, b). run(50, b). run(51, b). run(52, b). run(53, b). run(54, b). run(55, b). run(56, b). run(57, b).
run(58, b). run(59, b). run(60, b). run(61, b). run(62, b). run(63, b). run(64, b). run(65, b). run(66, b).
run(67, b). run(68, b). run(69, b). run(70, b). run(71, b). run(72, b). run(73, b). run(74, b). run(75, b).
run(76, b). run(77, b). run(78, b). run(79, b). run(80, b). run(81, b). run(82, b). run(83, b). run(84, b).
run(85, b). run(86, b). run(87, b). run(88, b). run(89, b). run(90, b). run(91, b). run(92, b). run(93, b).
run(94, b). run(95, b). run(96, b). run(97, b). run(98, b). run(99, b). run(100, b).
run(60, cut) :- !.
run(_, last).
%?- run(0, W).
%   prints "entered"
%   W = first
%   W = rule
%   W = last
%?- run(10, W).
%   W = a
%   W = last
%?- run(40, W).
%   W = a
%   W = rule
%   W = b
%   W = last
%?- run(50, W).
%   W = a
%   W = stop
%?- run(60, W).
%   W = a
%   W = rule
%   W = b
%   W = cut
%?- run(200, W).
%   W = rule
%   W = last
%?- run(50, b).
%   true
%?- run(N, last).
%   N = V1
%?- run(N, b), N > 98.
%   N = 99
%   N = 100
%?- run(N, a), N > 68, !.
%   N = 69
%?- aggregate_all(count, run(_, _), N).
%   prints "entered"
%   N = 142
%?- findall(W, clause(run(50, W), _), Ws).
%   W = V1, Ws = [a,stop,rule,b,last]
