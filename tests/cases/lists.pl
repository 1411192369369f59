% The list predicates, in every mode.

%?- length([], N).
%   N = 0
%?- length([a, b, c], N).
%   N = 3
%?- length(L, 2).
%   L = [V1,V2]
%?- length([a|T], 3).
%   T = [V1,V2]
%?- length([a, b|_], 1).
%   false
%?- length([a], 2).
%   false
%?- length([a|T], N), ( N >= 3, ! ; true ).
%   T = [], N = 1
%   T = [V1], N = 2
%   T = [V1,V2], N = 3
%?- length(_L, N).
%   N = 0
%   N = 1
%   N = 2
%   N = 3
%   N = 4
%   N = 5
%   N = 6
%   N = 7
%   N = 8
%   N = 9
%   N = 10
%   N = 11
%   ...
%?- length(L, -1).
%   error domain_error(not_less_than_zero,-1)
%?- length([a], -1).
%   error domain_error(not_less_than_zero,-1)
%?- length(L, a).
%   error type_error(integer,a)
%?- length(L, 1.0).
%   error type_error(integer,1.0)
%?- length([a|b], N).
%   error type_error(list,[a|b])
%?- length(a, N).
%   error type_error(list,a)
%?- member(X, [a, b, a]).
%   X = a
%   X = b
%   X = a
%?- member(a, [a, b, a]).
%   true
%   true
%?- member(X, []).
%   false
%?- member(f(X), [f(1), g(2), f(3)]).
%   X = 1
%   X = 3
%?- member(a, [X, Y]).
%   X = a, Y = V1
%   X = V1, Y = a
%?- member(X, [a|b]).
%   X = a
%?- member(X, a).
%   false
%?- member(a, L), L = [b, _], !.
%   L = [b,a]
%?- memberchk(X, [a, b]).
%   X = a
%?- memberchk(c, [a, b]).
%   false
%?- memberchk(f(X, b), [f(1, a), f(2, b), f(3, b)]).
%   X = 2
%?- memberchk(a, L).
%   L = [a|V1]
%?- memberchk(a, [b|T]).
%   T = [a|V1]
%?- memberchk(1, [1.0]).
%   false
%?- memberchk(a, [b|c]).
%   error type_error(list,c)
%?- append([a], [b], L).
%   L = [a,b]
%?- append(X, Y, [a, b]).
%   X = [], Y = [a,b]
%   X = [a], Y = [b]
%   X = [a,b], Y = []
%?- append(X, [c], [a, b, c]).
%   X = [a,b]
%?- append([a], Y, [b]).
%   false
%?- append([a], Y, Z).
%   Y = V1, Z = [a|V1]
%?- append([a], b, Z).
%   Z = [a|b]
%?- append(a, [], Z).
%   false
%?- append(_, [X, Y|_], [1, 2, 3]).
%   X = 1, Y = 2
%   X = 2, Y = 3
%?- append(X, [a], Z), X = [_, _], !.
%   X = [V1,V2], Z = [V1,V2,a]
%?- append([[a], [], [b, c]], L).
%   L = [a,b,c]
%?- reverse([1, 2, 3], L).
%   L = [3,2,1]
%?- reverse([], L).
%   L = []
%?- reverse([X, Y], [1, Z]).
%   X = V1, Y = 1, Z = V1
%?- once(reverse(L, [1, 2])).
%   L = [2,1]
%?- reverse(a, L).
%   false
%?- select(X, [a, b, c], R).
%   X = a, R = [b,c]
%   X = b, R = [a,c]
%   X = c, R = [a,b]
%?- select(a, [a, b, a], R).
%   R = [b,a]
%   R = [a,b]
%?- select(z, [a], R).
%   false
%?- select(x, L, [a, b]).
%   L = [x,a,b]
%   L = [a,x,b]
%   L = [a,b,x]
%?- select(X, [], R).
%   false
%?- nth0(0, [a, b], X), nth1(1, [a, b], Y).
%   X = a, Y = a
%?- nth0(I, [a, b], X).
%   I = 0, X = a
%   I = 1, X = b
%?- nth1(I, [a, b, a], a).
%   I = 1
%   I = 3
%?- nth0(2, [a, b], X).
%   false
%?- nth1(0, [a], X).
%   false
%?- nth0(2, L, x).
%   L = [V1,V2,x|V3]
%?- nth1(2, L, x).
%   L = [V1,x|V2]
%?- nth0(-1, [a], X).
%   false
%?- nth0(a, [a], X).
%   error type_error(integer,a)
%?- nth1(1.0, [a], X).
%   error type_error(integer,1.0)
%?- sort([c, a, b, a], L).
%   L = [a,b,c]
%?- sort([], L).
%   L = []
%?- sort([1, 1.0, 2, 0.5, 1], L).
%   L = [0.5,1.0,1,2]
%?- sort([f(X), f(X), X], L).
%   X = V1, L = [V1,f(V1)]
%?- sort([b, a], [b, a]).
%   false
%?- sort([b, a], [X|T]).
%   X = a, T = [b]
%?- sort(_, L).
%   error instantiation_error
%?- sort([a|_], L).
%   error instantiation_error
%?- sort(a, L).
%   error type_error(list,a)
%?- sort([a|b], L).
%   error type_error(list,[a|b])
%?- msort([c, a, b, a], L).
%   L = [a,a,b,c]
%?- msort([a|_], L).
%   error instantiation_error
%?- msort(a, L).
%   error type_error(list,a)
%?- member(O, [@<, @=<, @>, @>=]), sort(0, O, [1, 3, 2, 3], L).
%   O = @<, L = [1,2,3]
%   O = @=<, L = [1,2,3,3]
%   O = @>, L = [3,2,1]
%   O = @>=, L = [3,3,2,1]
%?- member(O, [@<, @=<, @>, @>=]), sort(1, O, [f(2, b), f(1, z), f(2, a), f(1, y)], L).
%   O = @<, L = [f(1,z),f(2,b)]
%   O = @=<, L = [f(1,z),f(1,y),f(2,b),f(2,a)]
%   O = @>, L = [f(2,b),f(1,z)]
%   O = @>=, L = [f(2,b),f(2,a),f(1,z),f(1,y)]
%?- sort(2, @<, [f(1, b), g(2, a, c)], L).
%   L = [g(2,a,c),f(1,b)]
%?- sort(1, @<, [a, b], L).
%   error type_error(compound,a)
%?- sort(2, @<, [f(1), f(2)], L).
%   error existence_error(argument,2,f(1))
%?- sort(0, up, [a], L).
%   error domain_error(order,up)
%?- sort(-1, @<, [a], L).
%   error domain_error(not_less_than_one,-1)
%?- sort(_, @<, [a], L).
%   error instantiation_error
%?- sort(0, _, [a], L).
%   error instantiation_error
%?- keysort([b-1, a-2, b-0, a-2, a-1], L).
%   L = [a-2,a-2,a-1,b-1,b-0]
%?- keysort([], L).
%   L = []
%?- keysort([a-1, b], L).
%   error type_error(pair,b)
%?- keysort([a-1, _], L).
%   error instantiation_error
%?- keysort([a-1|_], L).
%   error instantiation_error
%?- keysort(a, L).
%   error type_error(list,a)

%?- length([a|N], N).
%   false
%?- atom_length('né', A), atom_length('très longue chaîne de texte', B), atom_length(-12, C), atom_length("é", D).
%   A = 2, B = 27, C = 3, D = 1
%?- atom_length(1.5, A), atom_length([], B).
%   A = 3, B = 0
