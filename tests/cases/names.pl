% Names that mean something to Rust, that collide once made into identifiers, or that only a query knows.

id(X, X).

type(X) :- id(X, type).
self(X) :- id(X, self).
'Self'(X) :- id(X, 'Self').
fn(X) :- match(X).
match(X) :- loop(X).
loop(X) :- crate(X).
crate(X) :- super(X).
super(X) :- id(X, [async, dyn, impl, struct, gen, 'None', 'Ok', std]).
main :- new.
new :- id(a, a).
%?- type(X), self(Y), 'Self'(Z).
%   X = type, Y = self, Z = 'Self'
%?- fn(X).
%   X = [async,dyn,impl,struct,gen,'None','Ok',std]
%?- main.
%   true

'a b'(X) :- id(X, 'a b').
a_b(X) :- id(X, a_b).
'a-b'(X) :- id(X, 'a-b').
'A_B'(X) :- id(X, 'A_B').
aB(X) :- id(X, aB).
'*/'(X) :- id(X, '*/').
'/*'(X) :- id(X, "/* */ */").
'"'(X) :- id(X, '"').
'\\'(X, Y) :- id(X-Y, '\\'-"\\\"").
'\n'(X) :- id(X, 'two\nlines\r').
''(X) :- id(X, '').
'_'(X) :- id(X, '_').
'1'(X) :- id(X, '1').
'{x}'(X) :- id(X, '{x} {} #[a] ```').
+++(X) :- id(X, +++).
---(X) :- id(X, ---).
reordering(X) :- id(X, 'a\x202E\b').
%?- 'a b'(A), a_b(B), 'a-b'(C), 'A_B'(D), aB(E).
%   A = 'a b', B = a_b, C = 'a-b', D = 'A_B', E = aB
%?- '*/'(A), '/*'(B), '"'(C), '\\'(D, E), '\n'(F).
%   A = */, B = "/* */ */", C = '"', D = \, E = "\\\"", F = 'two\nlines\r'
%?- ''(A), '_'(B), '1'(C), '{x}'(D), +++(E), ---(F).
%   A = '', B = '_', C = '1', D = '{x} {} #[a] ```', E = +++, F = ---
%?- reordering(_X), _X == 'a\x202E\b'.
%   true

foo(X) :- id(X, 1).
foo(X) :- id(X, 2).
foo(X, Y) :- id(X, Y).
foo :- write(foo).
foo_1 :- write(foo_1).
foo_1(X) :- id(X, foo_1).
foo_1_1 :- write(foo_1_1).
foo1(X) :- id(X, foo1).
foo2(X) :- id(X, foo2).
%?- foo(X).
%   X = 1
%   X = 2
%?- foo, foo_1, foo_1_1.
%   prints "foofoo_1foo_1_1"
%   true
%?- foo_1(A), foo1(B), foo2(C), foo(D, d).
%   A = foo_1, B = foo1, C = foo2, D = d
%?- X = [f, f(a), f(a, b), f_1, f_1(a), 'F'(a)].
%   X = [f,f(a),f(a,b),f_1,f_1(a),'F'(a)]

variables(Self, M, Type, R) :- id(Self, Fn), id(M, Label), id(Type, Machine), R = [Fn, Label, Machine].
alike(X, _x, X_, _X1, X1, R) :- id(_, _), R = [X, _x, X_, _X1, X1].
cased(Ab, AB, A_b, A_B, R) :- id(_, _), R = [Ab, AB, A_b, A_B].
locals(A0, A1, Arg0, Frame, T0, Next, Some, R) :- Cut is A0 + A1, id(Cut, Ok), R = [Ok, Arg0, Frame, T0, Next, Some].
%?- variables(1, 2, 3, R).
%   R = [1,2,3]
%?- alike(1, 2, 3, 4, 5, R).
%   R = [1,2,3,4,5]
%?- cased(1, 2, 3, 4, R).
%   R = [1,2,3,4]
%?- locals(1, 2, 3, 4, 5, 6, 7, R).
%   R = [3,3,4,5,6,7]
%?- Self = 1, M = 2, Type is Self + M.
%   Self = 1, M = 2, Type = 3

größe(Ärger, Ω) :- id(Ärger, Ω).
日本(X) :- id(X, 東京).
中国(X) :- id(X, 北京).
'🙂'(X) :- id(X, "naïve 🙂").
café(crème). cafe(plain).
%?- größe(é, Été).
%   Été = é
%?- 日本(X), 中国(Y), '🙂'(Z).
%   X = 東京, Y = 北京, Z = "naïve 🙂"
%?- café(X), cafe(Y).
%   X = crème, Y = plain

known(mango, 1). known(banana, 2).
ruled(mango, X) :- id(X, 1).
ruled(box(X), X).
ruled(_, other).
%?- id(never_seen, X).
%   X = never_seen
%?- id(unheard_of(a, b), X), functor(X, N, A).
%   X = unheard_of(a,b), N = unheard_of, A = 2
%?- known(kiwi, N).
%   false
%?- known(kiwi(1), N).
%   false
%?- ruled(papaya, X).
%   X = other
%?- ruled(box(1, 2), X).
%   X = other
%?- ruled(mango(1), X).
%   X = other
%?- T =.. [box, fresh], ruled(T, X).
%   T = box(fresh), X = fresh
%   T = box(fresh), X = other
%?- findall(F, known(F, _), _Fs), msort([zucchini, cherry, apple|_Fs], L).
%   F = V1, L = [apple,banana,cherry,mango,zucchini]
%?- id(novel, X), id(novel, Y), X == Y.
%   X = novel, Y = novel
%?- functor(T, mango, 2).
%   T = mango(V1,V2)
%?- assertz(brand_new(lychee)).
%   true
%?- brand_new(lychee).
%   true
%?- nowhere_defined(quince).
%   error existence_error(procedure,nowhere_defined/1)
