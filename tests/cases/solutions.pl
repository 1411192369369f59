% Collecting answers.

age(peter, 7). age(ann, 11). age(pat, 8). age(tom, 5). age(mike, 11).
class(b, y, 2). class(a, x, 3). class(b, x, 1). class(a, x, 1). class(a, y, 3). class(a, x, 3).
loose(1, f(_)). loose(2, g). loose(3, f(_)).

oldest(Names) :- aggregate_all(max(A), age(_, A), Max), findall(N, age(N, Max), Names).
by_age(Age, Names) :- bagof(N, age(N, Age), Names).
collect(T, G, L) :- setof(T, G, L).
tree(0, leaf) :- !.
tree(N, Ts) :- M is N - 1, findall(T, ( between(1, N, _), tree(M, T) ), Ts).

%?- findall(N, age(N, _), L).
%   N = V1, L = [peter,ann,pat,tom,mike]
%?- findall(N, age(N, 99), L).
%   N = V1, L = []
%?- findall(N-A, ( age(N, A), A > 7 ), L).
%   N = V1, A = V2, L = [ann-11,pat-8,mike-11]
%?- findall(X, ( X = 1 ; X = 1 ; true ), L).
%   X = V1, L = [1,1,V2]
%?- findall(f(X, Y, Y), member(X, [1, Z]), L).
%   X = V1, Y = V2, Z = V3, L = [f(1,V4,V4),f(V5,V6,V6)]
%?- findall(X, member(X, [1, 2]), [A|B]).
%   X = V1, A = 1, B = [2]
%?- findall(X, member(X, [1, 2]), [2, 1]).
%   false
%?- findall(X, member(X, [1, 2]), [X, Y]).
%   X = 1, Y = 2
%?- findall(X, member(X, [1, 2]), L, T).
%   X = V1, L = [1,2|V2], T = V2
%?- findall(X, fail, L, [end]).
%   X = V1, L = [end]
%?- findall(X, member(X, [1.5, "s", 100000000000000000000]), L).
%   X = V1, L = [1.5,"s",100000000000000000000]
%?- member(A, [5, 11]), findall(N, age(N, A), L).
%   A = 5, N = V1, L = [tom]
%   A = 11, N = V1, L = [ann,mike]
%?- findall(C-L, ( member(C, [a, b]), findall(N, class(C, _, N), L) ), All).
%   C = V1, L = V2, N = V3, All = [a-[3,1,3,3],b-[2,1]]
%?- findall(X, ( member(X, [1, 2]), write(X) ), _).
%   prints "12"
%   X = V1
%?- tree(3, T).
%   T = [[[leaf],[leaf]],[[leaf],[leaf]],[[leaf],[leaf]]]
%?- oldest(L).
%   L = [ann,mike]
%?- findall(X, _G, L).
%   error instantiation_error
%?- G = 1, findall(X, G, L).
%   error type_error(callable,1)

%?- bagof(N, age(N, 11), L).
%   N = V1, L = [ann,mike]
%?- bagof(N, age(N, 99), L).
%   false
%?- bagof(N, age(N, A), L).
%   N = V1, A = 5, L = [tom]
%   N = V1, A = 7, L = [peter]
%   N = V1, A = 8, L = [pat]
%   N = V1, A = 11, L = [ann,mike]
%?- bagof(N, age(N, _), L).
%   N = V1, L = [tom]
%   N = V1, L = [peter]
%   N = V1, L = [pat]
%   N = V1, L = [ann,mike]
%?- bagof(N, A^age(N, A), L).
%   N = V1, A = V2, L = [peter,ann,pat,tom,mike]
%?- by_age(A, L).
%   A = 5, L = [tom]
%   A = 7, L = [peter]
%   A = 8, L = [pat]
%   A = 11, L = [ann,mike]
%?- by_age(11, L).
%   L = [ann,mike]
%?- bagof(N, class(A, B, N), L).
%   N = V1, A = a, B = x, L = [3,1,3]
%   N = V1, A = a, B = y, L = [3]
%   N = V1, A = b, B = x, L = [1]
%   N = V1, A = b, B = y, L = [2]
%?- bagof(N, A^class(A, B, N), L).
%   N = V1, A = V2, B = x, L = [3,1,1,3]
%   N = V1, A = V2, B = y, L = [2,3]
%?- bagof(N, A^B^class(A, B, N), L).
%   N = V1, A = V2, B = V3, L = [2,3,1,1,3,3]
%?- bagof(N, [A, B]^class(A, B, N), L).
%   N = V1, A = V2, B = V3, L = [2,3,1,1,3,3]
%?- bagof(N, age(N, A), [X, Y]).
%   N = V1, A = 11, X = ann, Y = mike
%?- bagof(N, age(N, A), L), !.
%   N = V1, A = 5, L = [tom]
%?- bagof(X, loose(X, W), L).
%   X = V1, W = g, L = [2]
%   X = V1, W = f(V2), L = [1,3]
%?- bagof(X, member(X, [Y, Z]), L).
%   X = V1, Y = V2, Z = V3, L = [V2,V3]
%?- bagof(X, ( X = 1, Y = a ; X = 2 ; X = 3, Y = a ), L).
%   X = V1, Y = V2, L = [2]
%   X = V1, Y = a, L = [1,3]
%?- bagof(X, member(X-Y, [a-1, b-1.0, c-1]), L).
%   X = V1, Y = 1.0, L = [b]
%   X = V1, Y = 1, L = [a,c]
%?- bagof(N, ( age(N, A), \+ A < 11 ), L).
%   N = V1, A = 11, L = [ann,mike]
%?- bagof(X, _G, L).
%   error instantiation_error
%?- bagof(X, Y^_G, L).
%   error instantiation_error
%?- setof(A, N^age(N, A), L).
%   A = V1, N = V2, L = [5,7,8,11]
%?- setof(A-N, age(N, A), L).
%   A = V1, N = V2, L = [5-tom,7-peter,8-pat,11-ann,11-mike]
%?- setof(N, age(N, A), L).
%   N = V1, A = 5, L = [tom]
%   N = V1, A = 7, L = [peter]
%   N = V1, A = 8, L = [pat]
%   N = V1, A = 11, L = [ann,mike]
%?- setof(N, class(A, B, N), L).
%   N = V1, A = a, B = x, L = [1,3]
%   N = V1, A = a, B = y, L = [3]
%   N = V1, A = b, B = x, L = [1]
%   N = V1, A = b, B = y, L = [2]
%?- setof(N, fail, L).
%   false
%?- setof(A-Ns, setof(N, age(N, A), Ns), L).
%   A = V1, Ns = V2, N = V3, L = [5-[tom],7-[peter],8-[pat],11-[ann,mike]]
%?- setof(A-Ns, setof(N, B^class(A, B, N), Ns), L).
%   A = V1, Ns = V2, N = V3, B = V4, L = [a-[1,3],b-[1,2]]
%?- setof(Ns, A^setof(N, class(A, B, N), Ns), L).
%   Ns = V1, A = V2, N = V3, B = x, L = [[1],[1,3]]
%   Ns = V1, A = V2, N = V3, B = y, L = [[2],[3]]
%?- setof(X, member(X, [b, 1, "s", f(a), 1.0, a, b]), L).
%   X = V1, L = [1.0,1,"s",a,b,f(a)]
%?- setof(N, A^( age(N, A), A > 7 ), [First|_]).
%   N = V1, A = V2, First = ann
%?- collect(N, A^age(N, A), L).
%   N = V1, A = V2, L = [ann,mike,pat,peter,tom]
%?- collect(N, age(N, A), L).
%   N = V1, A = 5, L = [tom]
%   N = V1, A = 7, L = [peter]
%   N = V1, A = 8, L = [pat]
%   N = V1, A = 11, L = [ann,mike]
%?- G = B^class(A, B, N), setof(N, G, L).
%   G = V1^class(a,V1,V2), B = V1, A = a, N = V2, L = [1,3]
%   G = V1^class(b,V1,V2), B = V1, A = b, N = V2, L = [1,2]
%?- collect(_, 1, _).
%   error type_error(callable,1)

%?- aggregate_all(count, age(_, _), N).
%   N = 5
%?- aggregate_all(count, fail, N).
%   N = 0
%?- aggregate_all(count, age(X, 11), 2).
%   X = V1
%?- aggregate_all(count, age(_, _), 4).
%   false
%?- aggregate_all(sum(A), age(_, A), S).
%   A = V1, S = 42
%?- aggregate_all(sum(A * 0.5), age(_, A), S).
%   A = V1, S = 21.0
%?- aggregate_all(sum(A), fail, S).
%   A = V1, S = 0
%?- aggregate_all(sum(N), age(N, _), S).
%   error type_error(evaluable,peter/0)
%?- aggregate_all(max(A), age(_, A), M).
%   A = V1, M = 11
%?- aggregate_all(min(A - 1), age(_, A), M).
%   A = V1, M = 4
%?- aggregate_all(max(X), member(X, [1, 2.5, 2]), M).
%   X = V1, M = 2.5
%?- aggregate_all(max(A), fail, M).
%   false
%?- aggregate_all(min(A), fail, M).
%   false
%?- aggregate_all(max(A, N), age(N, A), M).
%   A = V1, N = V2, M = max(11,ann)
%?- aggregate_all(min(A, N), age(N, A), M).
%   A = V1, N = V2, M = min(5,tom)
%?- aggregate_all(max(A, N), fail, M).
%   false
%?- aggregate_all(bag(A), age(_, A), L).
%   A = V1, L = [7,11,8,5,11]
%?- aggregate_all(set(A), age(_, A), L).
%   A = V1, L = [5,7,8,11]
%?- aggregate_all(bag(A), fail, L).
%   A = V1, L = []
%?- aggregate_all(r(count, sum(A), max(A)), age(_, A), R).
%   A = V1, R = r(5,42,11)
%?- member(C, [a, b, c]), aggregate_all(sum(N), class(C, _, N), S).
%   C = a, N = V1, S = 10
%   C = b, N = V1, S = 3
%   C = c, N = V1, S = 0
%?- aggregate_all(max(K), ( member(C, [a, b]), aggregate_all(count, class(C, _, _), K) ), M).
%   K = V1, C = V2, M = 4
%?- Spec = count, aggregate_all(Spec, age(_, _), N).
%   Spec = count, N = 5
%?- aggregate_all(_, true, N).
%   error instantiation_error
