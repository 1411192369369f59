% Evaluation and comparison.

eval(E, X) :- X is E.
add(A, B, X) :- X is A + B.
%?- X is 1 + 2 * 3 - 4.
%   X = 3
%?- X is 7 / 2, Y is 6 / 2, Z is -7 / 2, W is 6.0 / 2.
%   X = 3.5, Y = 3, Z = -3.5, W = 3.0
%?- X is -7 // 2, Y is -7 div 2, Z is -7 mod 2, W is -7 rem 2.
%   X = -3, Y = -4, Z = 1, W = -1
%?- X is 7 // -2, Y is 7 div -2, Z is 7 mod -2, W is 7 rem -2.
%   X = -3, Y = -4, Z = -1, W = 1
%?- X is - (3), Y is + 3, Z is abs(-3), W is abs(-3.5).
%   X = -3, Y = 3, Z = 3, W = 3.5
%?- X is sign(-3), Y is sign(0), Z is sign(2.5), W is sign(-0.0).
%   X = -1, Y = 0, Z = 1.0, W = 0.0
%?- X is min(1, 2.0), Y is max(1, 2.0), Z is max(3, 2.0).
%   X = 1, Y = 2.0, Z = 3
%?- X is 2 ** 3, Y is 2 ** -1, Z is 2.0 ** 3, W is 4 ** 0.5.
%   X = 8, Y = 0.5, Z = 8.0, W = 2.0
%?- X is 2 ^ 10, Y is 0 ^ 0, Z is -1 ^ -3, W is 2.0 ^ -1.
%   X = 1024, Y = 1, Z = -1, W = 0.5
%?- X is 2 ^ -1.
%   X = 0.5
%?- X is 0 ^ -1.
%   error evaluation_error(zero_divisor)
%?- X is 12 /\ 10, Y is 12 \/ 10, Z is 12 xor 10, W is \ 12.
%   X = 8, Y = 14, Z = 6, W = -13
%?- X is 1 << 4, Y is -17 >> 2, Z is 16 << -2, W is 5 >> 70.
%   X = 16, Y = -5, Z = 4, W = 0
%?- X is gcd(12, -18), Y is gcd(0, 0), Z is msb(1000).
%   X = 6, Y = 0, Z = 9
%?- X is truncate(-2.5), Y is round(-2.5), Z is ceiling(-2.5), W is floor(-2.5).
%   X = -2, Y = -3, Z = -2, W = -3
%?- X is integer(2.5), Y is float(2), Z is round(7), W is truncate(1.0e20).
%   X = 3, Y = 2.0, Z = 7, W = 100000000000000000000
%?- X is float_integer_part(-2.5), Y is float_fractional_part(-2.5).
%   X = -2.0, Y = -0.5
%?- X is sqrt(16), Y is exp(0), Z is log(1).
%   X = 4.0, Y = 1.0, Z = 0.0
%?- X is sin(0), Y is cos(0), Z is tan(0).
%   X = 0.0, Y = 1.0, Z = 0.0
%?- X is asin(1), Y is acos(1), Z is atan(1), W is atan2(1, -1), V is atan(1, 1).
%   X = 1.5707963267948966, Y = 0.0, Z = 0.7853981633974483, W = 2.356194490192345, V = 0.7853981633974483
%?- X is pi, Y is e, Z is inf, W is nan, V is -inf.
%   X = 3.141592653589793, Y = 2.718281828459045, Z = 1.0Inf, W = 1.5NaN, V = -1.0Inf
%?- X is 0.1 + 0.2, Y is 1.0e15 * 10, Z is 1 / 3.0e10, W is -(0.0).
%   X = 0.30000000000000004, Y = 1.0e+16, Z = 3.3333333333333335e-11, W = -0.0
%?- X is exp(1), Y is log(e), Z is sqrt(2).
%   X = 2.718281828459045, Y = 1.0, Z = 1.4142135623730951
%?- X is "a" + [1].
%   X = 98
%?- _X is random(10), integer(_X), _X >= 0, _X < 10, Y is random(1).
%   Y = 0
%?- _T is cputime, float(_T).
%   true
%?- 3 is 1 + 2.
%   true
%?- 3.0 is 1 + 2.
%   false
%?- a is 1.
%   false
%?- X = 1 + 2, Y is X * X.
%   X = 1+2, Y = 9
%?- add(1 + 1, 2 * 3, X).
%   X = 8
%?- add(1, 0.5, X).
%   X = 1.5
%?- eval(max(2, 3) * -(2) ** 2, X).
%   X = 12
%?- X is 1, X is 2.
%   false

% Errors.
%?- X is _ + 1.
%   error instantiation_error
%?- X is X + 1.
%   error instantiation_error
%?- X is foo.
%   error type_error(evaluable,foo/0)
%?- X is foo(1, 2).
%   error type_error(evaluable,foo/2)
%?- add(1, a, X).
%   error type_error(evaluable,a/0)
%?- add(1, [], X).
%   error type_error(evaluable,[])
%?- eval([1, 2], X).
%   error type_error([],[1,2])
%?- X is 1 / 0.
%   error evaluation_error(zero_divisor)
%?- X is 1 / 0.0.
%   error evaluation_error(zero_divisor)
%?- X is 0.0 / 0.
%   error evaluation_error(undefined)
%?- X is 1 // 0.
%   error evaluation_error(zero_divisor)
%?- X is 1 mod 0.
%   error evaluation_error(zero_divisor)
%?- X is 1 rem 0.
%   error evaluation_error(zero_divisor)
%?- X is 1 div 0.
%   error evaluation_error(zero_divisor)
%?- X is 1.0 // 2.
%   error type_error(integer,1.0)
%?- X is 1 mod 2.0.
%   error type_error(integer,2.0)
%?- X is 1.5 >> 1.
%   error type_error(integer,1.5)
%?- X is 1 /\ 1.0.
%   error type_error(integer,1.0)
%?- X is \ 1.0.
%   error type_error(integer,1.0)
%?- X is gcd(2.0, 4).
%   error type_error(integer,2.0)
%?- X is msb(0).
%   error domain_error(not_less_than_one,0)
%?- X is msb(-1).
%   error domain_error(not_less_than_one,-1)
%?- X is sqrt(-1).
%   error evaluation_error(undefined)
%?- X is log(0).
%   error evaluation_error(float_overflow)
%?- X is log(-1).
%   error evaluation_error(undefined)
%?- X is asin(2).
%   error evaluation_error(undefined)
%?- X is 1.0e308 * 10.
%   error evaluation_error(float_overflow)
%?- X is exp(1000).
%   error evaluation_error(float_overflow)
%?- X is integer(inf).
%   X = 1.0Inf
%?- X is truncate(nan).
%   X = 1.5NaN
%?- X is float(10 ** 400).
%   error evaluation_error(float_overflow)
%?- X is -8 ** 0.5.
%   error evaluation_error(undefined)
%?- _ is 1 / 0, write(never).
%   error evaluation_error(zero_divisor)
%?- fail, X is foo.
%   false

% Comparison.
relations(A, B, Rs) :- findall(R, relation(A, B, R), Rs).
relation(A, B, lt) :- A < B.
relation(A, B, le) :- A =< B.
relation(A, B, eq) :- A =:= B.
relation(A, B, ne) :- A =\= B.
relation(A, B, ge) :- A >= B.
relation(A, B, gt) :- A > B.
%?- member(A-B, [1-2, 2-2, 3-2, 1-1.0, 0.5-1, 0.0-(-0.0), (1+1)-2, nan-1, inf-1, 2**64-2**65, 2**64-1.0]), relations(A, B, Rs).
%   A = 1, B = 2, Rs = [lt,le,ne]
%   A = 2, B = 2, Rs = [le,eq,ge]
%   A = 3, B = 2, Rs = [ne,ge,gt]
%   A = 1, B = 1.0, Rs = [le,eq,ge]
%   A = 0.5, B = 1, Rs = [lt,le,ne]
%   A = 0.0, B = -0.0, Rs = [le,eq,ge]
%   A = 1+1, B = 2, Rs = [le,eq,ge]
%   A = nan, B = 1, Rs = [ne]
%   A = inf, B = 1, Rs = [ne,ge,gt]
%   A = 2**64, B = 2**65, Rs = [lt,le,ne]
%   A = 2**64, B = 1.0, Rs = [ne,ge,gt]
%?- 1 < a.
%   error type_error(evaluable,a/0)
%?- _ =:= 1.
%   error instantiation_error
%?- ( nan < 1 -> X = a ; nan >= 1 -> X = b ; X = c ).
%   X = c
%?- \+ nan =:= nan.
%   true
%?- 1 <= 1, 1 <= 2, 1 <> 2.
%   true
%?- 2 <= 1.
%   false
%?- 1 <> 1.0.
%   false
%?- call(<=, 1 + 1, 2).
%   true
%?- a <> b.
%   error type_error(evaluable,a/0)

%?- succ(3, X), succ(Y, 3).
%   X = 4, Y = 2
%?- succ(3, 5).
%   false
%?- succ(X, 0).
%   false
%?- succ(_, _).
%   error instantiation_error
%?- succ(a, X).
%   error type_error(integer,a)
%?- succ(-1, X).
%   error domain_error(not_less_than_zero,-1)
%?- succ(1.0, X).
%   error type_error(integer,1.0)
%?- succ(9223372036854775807, X).
%   X = 9223372036854775808
%?- plus(1, 2, X), plus(1, Y, 3), plus(Z, 2, 1).
%   X = 3, Y = 2, Z = -1
%?- plus(1, 2, 4).
%   false
%?- plus(1, _, _).
%   error instantiation_error
%?- plus(a, 1, X).
%   error type_error(integer,a)
%?- plus(1.5, 1, X).
%   error type_error(integer,1.5)

% The head of a list is checked before its tail.
%?- member(_E, [[f(a)|b], [-1, 2], ["a"], [a, b], [a]]), catch(X is _E, error(X, _), true).
%   X = type_error(character,f(a))
%   X = type_error(character,-1)
%   X = type_error(character,"a")
%   X = type_error([],[a,b])
%   X = 97
