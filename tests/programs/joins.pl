% Aggregates that the planner reorders, hoists or clusters, over the relations that the test writes:
% link(From, To), item(Id, Kind, Weight), kind(Kind, Rank) and odd(Id, Value).

query(triangles, N) :- aggregate_all(count, (link(A, B), link(B, C), link(C, A)), N).
query(triangles_in_order, L) :- findall(A-B-C, (link(A, B), link(B, C), link(C, A)), L).
query(bad_order, N) :- aggregate_all(sum(W), (link(A, B), item(B, K, W), kind(K, 3), item(A, _, 7), W > 20), N).
query(set, S) :- setof(K-W, A^B^(link(A, B), item(A, K, W), item(B, k1, 1)), S).
query(bag, L) :- findall(A, (link(A, B), item(B, k1, 1)), L).
query(any, yes) :- \+ (link(A, B), item(B, _, W), item(A, k2, 2), W > 1000).
query(by_unique_key, N) :- aggregate_all(sum(W), (link(_, B), link(B, C), item(C, _, W)), N).
query(missing_keys, N) :- aggregate_all(count, (link(A, B), link(B, C), D is A * 7 - C, item(D, _, _)), N).
query(hoisted, L) :- findall(K-J-S, (kind(K, R), kind(J, Q), S is Q / 2, R < S), L).
query(extreme, N) :- aggregate_all(max(W), (link(A, B), item(A, _, W), item(B, k3, 3)), N).
query(big_sum, N) :- aggregate_all(sum(W * 576460752303423487), (kind(K, 1), item(_, K, W)), N).

% The written order reaches an error that a better one would not.
query(error_in_column, N) :- aggregate_all(count, (odd(A, V), V > 0, link(A, B), item(B, k9, 0)), N).
query(error_in_value, N) :- heavier(foo, N).
query(division, N) :- aggregate_all(count, (item(A, _, W), _ is 1 // W, link(A, B), item(B, k9, 0)), N).
% Adding floats in another order would round differently.
query(float_sum, N) :- aggregate_all(sum(F), (link(A, B), item(B, k1, _), item(A, _, W), F is W / 7.0), N).

heavier(Limit, N) :- aggregate_all(count, (item(A, _, W), W > Limit, link(A, B), item(B, k9, 0)), N).

% Twice, since a loop that has proved hot runs differently the second time.
main :-
    clause(query(Name, _), _),
    member(_, [1, 2]),
    catch(query(Name, Result), error(Result, _), true),
    print(Name = Result), nl,
    fail.
main.
