% The library keeps its own predicate when a dynamic one takes the name at run time.

pair(a, 1). pair(b, 2). pair(a, 3).

%?- _F =.. [member, mine, mine], assertz(_F), _G =.. [member, X, Y], call(_G), bagof(V, pair(K, V), Vs).
%   X = mine, Y = mine, V = V1, K = a, Vs = [1,3]
%   X = mine, Y = mine, V = V1, K = b, Vs = [2]
