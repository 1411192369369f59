% Choosing clauses by any argument never changes the answers or their order.

yes.

first(a, 1) :- yes.
first(1, 2) :- yes.
first(1.0, 3) :- yes.
first("a", 4) :- yes.
first([], 5) :- yes.
first('[]', 6) :- yes.
first(_, 7) :- yes.
first([_|_], 8) :- yes.
first(a(_), 9) :- yes.
first(a(_, _), 10) :- yes.
first(18446744073709551616, 11) :- yes.
first(a, 12) :- yes.
first(-1, 13) :- yes.
first(1152921504606846976, 14) :- yes.
first(0.0, 15) :- yes.
first(-0.0, 16) :- yes.
first({}, 17) :- yes.
first({_}, 18) :- yes.

key(a). key(b). key(1). key(2). key(1.0). key(2.0). key("a"). key("b"). key([]). key('[]').
other_key([x]). other_key(a(x)). other_key(a(x, y)). other_key(a(x, y, z)). other_key(-1).
other_key(0.0). other_key(-0.0). other_key(0). other_key({}). other_key({x}).
%?- key(K), findall(N, first(K, N), Ns).
%   K = a, N = V1, Ns = [1,7,12]
%   K = b, N = V1, Ns = [7]
%   K = 1, N = V1, Ns = [2,7]
%   K = 2, N = V1, Ns = [7]
%   K = 1.0, N = V1, Ns = [3,7]
%   K = 2.0, N = V1, Ns = [7]
%   K = "a", N = V1, Ns = [4,7]
%   K = "b", N = V1, Ns = [7]
%   K = [], N = V1, Ns = [5,7]
%   K = '[]', N = V1, Ns = [6,7]
%?- other_key(K), findall(N, first(K, N), Ns).
%   K = [x], N = V1, Ns = [7,8]
%   K = a(x), N = V1, Ns = [7,9]
%   K = a(x,y), N = V1, Ns = [7,10]
%   K = a(x,y,z), N = V1, Ns = [7]
%   K = -1, N = V1, Ns = [7,13]
%   K = 0.0, N = V1, Ns = [7,15]
%   K = -0.0, N = V1, Ns = [7,16]
%   K = 0, N = V1, Ns = [7]
%   K = {}, N = V1, Ns = [7,17]
%   K = {x}, N = V1, Ns = [7,18]
%?- findall(K-N, first(K, N), L).
%   K = V1, N = V2, L = [a-1,1-2,1.0-3,"a"-4,[]-5,'[]'-6,V3-7,[V4|V5]-8,a(V6)-9,a(V7,V8)-10,18446744073709551616-11,a-12,-1-13,1152921504606846976-14,0.0-15,-0.0-16,{}-17,{V9}-18]
%?- K is 2 ** 64, first(K, N).
%   K = 18446744073709551616, N = 7
%   K = 18446744073709551616, N = 11
%?- K is 2 ** 65, first(K, N).
%   K = 36893488147419103232, N = 7
%?- K is 2 ** 60, first(K, N).
%   K = 1152921504606846976, N = 7
%   K = 1152921504606846976, N = 14
%?- K is 2 ** 64 - 18446744073709551615, first(K, N).
%   K = 1, N = 2
%   K = 1, N = 7
%?- K is 0.5 * 2, first(K, N).
%   K = 1.0, N = 3
%   K = 1.0, N = 7
%?- first(K, 9).
%   K = a(V1)
%?- first(K, 9.0).
%   false
%?- X = Y, Y = Z, Z = a, first(X, N).
%   X = a, Y = a, Z = a, N = 1
%   X = a, Y = a, Z = a, N = 7
%   X = a, Y = a, Z = a, N = 12

third(_, 1, a).
third(_, 2, 1).
third(_, 3, 1.0).
third(_, 4, "a").
third(X, 5, X).
third(_, 6, []).
third(_, 7, [_|_]).
third(_, 8, a(_)).
third(_, 9, '[]').
third(_, 10, a).
%?- key(K), findall(N, third(_, N, K), Ns).
%   K = a, N = V1, Ns = [1,5,10]
%   K = b, N = V1, Ns = [5]
%   K = 1, N = V1, Ns = [2,5]
%   K = 2, N = V1, Ns = [5]
%   K = 1.0, N = V1, Ns = [3,5]
%   K = 2.0, N = V1, Ns = [5]
%   K = "a", N = V1, Ns = [4,5]
%   K = "b", N = V1, Ns = [5]
%   K = [], N = V1, Ns = [5,6]
%   K = '[]', N = V1, Ns = [5,9]
%?- other_key(K), findall(N, third(-1, N, K), Ns).
%   K = [x], N = V1, Ns = [7]
%   K = a(x), N = V1, Ns = [8]
%   K = a(x,y), N = V1, Ns = []
%   K = a(x,y,z), N = V1, Ns = []
%   K = -1, N = V1, Ns = [5]
%   K = 0.0, N = V1, Ns = []
%   K = -0.0, N = V1, Ns = []
%   K = 0, N = V1, Ns = []
%   K = {}, N = V1, Ns = []
%   K = {x}, N = V1, Ns = []
%?- third(b, N, K).
%   N = 1, K = a
%   N = 2, K = 1
%   N = 3, K = 1.0
%   N = 4, K = "a"
%   N = 5, K = b
%   N = 6, K = []
%   N = 7, K = [V1|V2]
%   N = 8, K = a(V1)
%   N = 9, K = '[]'
%   N = 10, K = a

both(a, x, 1) :- yes.
both(a, _, 2).
both(_, x, 3).
both(b, y, 4) :- !.
both(_, y, 5).
both(b, _, 6).
%?- member(A, [a, b, c, _]), member(B, [x, y, _]), findall(N, both(A, B, N), Ns).
%   A = a, B = x, N = V1, Ns = [1,2,3]
%   A = a, B = y, N = V1, Ns = [2,5]
%   A = a, B = V1, N = V2, Ns = [1,2,3,5]
%   A = b, B = x, N = V1, Ns = [3,6]
%   A = b, B = y, N = V1, Ns = [4]
%   A = b, B = V1, N = V2, Ns = [3,4]
%   A = c, B = x, N = V1, Ns = [3]
%   A = c, B = y, N = V1, Ns = [5]
%   A = c, B = V1, N = V2, Ns = [3,5]
%   A = V1, B = x, N = V2, Ns = [1,2,3,6]
%   A = V1, B = y, N = V2, Ns = [2,4]
%   A = V1, B = V2, N = V3, Ns = [1,2,3,4]

inside(f(a), 1) :- yes.
inside(f(b), 2) :- yes.
inside(f(_), 3).
inside([a|_], 4).
inside([b], 5) :- yes.
inside([_, _|_], 6).
%?- member(K, [f(a), f(c), f(_), [a], [b], [b, c], [_|_]]), findall(N, inside(K, N), Ns).
%   K = f(a), N = V1, Ns = [1,3]
%   K = f(c), N = V1, Ns = [3]
%   K = f(V1), N = V2, Ns = [1,2,3]
%   K = [a], N = V1, Ns = [4]
%   K = [b], N = V1, Ns = [5]
%   K = [b,c], N = V1, Ns = [6]
%   K = [V1|V2], N = V3, Ns = [4,5,6]

% Tests at the start of a body that overlap, or look as if they excluded each other.
range(X, below) :- X < 0.
range(X, not_below) :- X >= 0.
range(X, zero) :- X =:= 0.
range(0, exactly_zero).
type(X, var) :- var(X).
type(X, atom) :- atom(X).
type(X, atomic) :- atomic(X).
type(X, number) :- number(X).
type(X, bound) :- X = a.
type(X, identical) :- X == a.
type(X, compound) :- compound(X).
binds_first(a, X, 1) :- var(X).
binds_first(_, X, 2) :- var(X).
%?- member(X, [-1, 0, 0.0, 1]), findall(R, range(X, R), Rs).
%   X = -1, R = V1, Rs = [below]
%   X = 0, R = V1, Rs = [not_below,zero,exactly_zero]
%   X = 0.0, R = V1, Rs = [not_below,zero]
%   X = 1, R = V1, Rs = [not_below]
%?- _X is nan, range(_X, R).
%   false
%?- range(_, R).
%   error instantiation_error
%?- range(0 + 0, R).
%   R = not_below
%   R = zero
%?- member(X, [_, a, 1, "s", [], f(x)]), findall(T, type(X, T), Ts).
%   X = V1, T = V2, Ts = [var,bound]
%   X = a, T = V1, Ts = [atom,atomic,bound,identical]
%   X = 1, T = V1, Ts = [atomic,number]
%   X = "s", T = V1, Ts = [atomic]
%   X = [], T = V1, Ts = [atomic]
%   X = f(x), T = V1, Ts = [compound]
%?- binds_first(X, X, N).
%   X = V1, N = 2

% A first goal that compares two constants, one of more than 32 bits.
constant_guard(first) :- 1 > 4294967296.
constant_guard(second) :- 4294967296 >= 1.
constant_guard(third) :- -2147483649 < 0.

%?- constant_guard(X).
%   X = second
%   X = third
