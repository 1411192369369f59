#!/usr/bin/env swipl
% Tokens and operators, in a file and in a query.

/* A block comment, with a % and a ' and a full stop. */
numbers([0'a, 0' , 0''', 0'\n, 0'\\, 0'é, 0xff, 0o17, 0b101, 1_000, 3894.0e+3, 007, 1.0E2, 1e3, 16'ff]).
quoted(['\x41\', '\101\', '\u00e9', 'it''s', 'it\'s', '\e\s', 'one \
line', "say ""hi""", `ab`, ``]).
commented(a, /* inside */ b % to the end of the line
    , '/* kept */', '% kept').
stop(1).% a comment straight after the full stop
%?- numbers(X).
%   X = [97,32,39,10,92,233,255,15,5,1000,3894000.0,7,100.0,1000.0,255]
%?- quoted(X).
%   X = ['A','A',é,'it\'s','it\'s','\x1B\ ','one line',"say \"hi\"",[97,98],[]]
%?- commented(A, B, C, D).
%   A = a, B = b, C = '/* kept */', D = '% kept'
%?- stop(X).
%   X = 1
%?- X = [0'a, 0xFF, 0o17, 0b101, 1_000_000, 3894.0e+3, 007, 1.5e-3, 0xffffffffffffffffff].
%   X = [97,255,15,5,1000000,3894000.0,7,0.0015,4722366482869645213695]
%?- X = ['\x41\', "a\tb", `ab`, 'a''b'].
%   X = ['A',"a\tb",[97,98],'a\'b']
%?- X = /* here */ 1.
%   X = 1
%?- 'abc' == abc, '+' == + , [] \== '[]', '{}' == {}.
%   true
%?- [a, b|[c]] == [a, b, c].
%   true
%?- {a, b} =.. L.
%   L = [{},(a,b)]

shape(T, S) :- ( compound(T) -> T =.. [F|As], shapes(As, Ss), S = [F|Ss] ; S = T ).
shapes([], []).
shapes([T|Ts], [S|Ss]) :- shape(T, S), shapes(Ts, Ss).
%?- shape(1 - 2 - 3 * 4 ^ 5 ^ 6, S).
%   S = [-,[-,1,2],[*,3,[^,4,[^,5,6]]]]
%?- shape((a :- b, c ; d -> e), S).
%   S = [:-,a,[;,[',',b,c],[->,d,e]]]
%?- shape(a - 1, S), shape(a -1, T), shape(a - -1, U).
%   S = [-,a,1], T = [-,a,1], U = [-,a,-1]
%?- shape(-1, S), shape(- 1, T), shape(-(1), U), shape(- (1), V).
%   S = -1, T = [-,1], U = [-,1], V = [-,1]
%?- shape(- a * b, S), shape(- a ^ b, T), shape(-(a) ^ b, U).
%   S = [*,[-,a],b], T = [-,[^,a,b]], U = [^,[-,a],b]
%?- shape(\+ a = b, S), shape(\+ (a, b), T), shape(\+(a, b), U).
%   S = [\+,[=,a,b]], T = [\+,[',',a,b]], U = [\+,a,b]
%?- shape(- - a, S), shape(f(-, +), T), shape(- = +, U).
%   S = [-,[-,a]], T = [f,-,+], U = [=,-,+]
%?- shape(f(a :- b), S).
%   S = [f,[:-,a,b]]
%?- shape(a mod mod, S).
%   S = [mod,a,mod]
%?- shape(a:b:c + d, S).
%   S = [:,a,[:,b,[+,c,d]]]
%?- shape(*(1, 2) + 3, S).
%   S = [+,[*,1,2],3]
%?- shape((dynamic a/1, b/2), S).
%   S = [dynamic,[',',[/,a,1],[/,b,2]]]

:- op(700, xfx, likes).
:- op(200, xfy, [and, &]).
:- op(150, fy, very).
:- op(100, xf, percent).
:- op(100, yf, ++).
:- op(650, fx, maybe).
:- op(700, xfx, ===>).

mary likes wine and very very old & cheese.
john likes X :- mary likes X and _.
X ===> Y :- Y is X + 1.
rate(5 percent).
%?- Who likes What.
%   Who = mary, What = wine and very very old&cheese
%   Who = john, What = wine
%?- 1 ===> X.
%   X = 2
%?- rate(X), shape(X, S).
%   X = 5 percent, S = [percent,5]
%?- X = a ++ ++, shape(X, S).
%   X = a++ ++, S = [++,[++,a]]
%?- X = (maybe a + b), shape(X, S).
%   X = maybe a+b, S = [maybe,[+,a,b]]
%?- X = [and(and(a, b), c), very(1 + 2), maybe(maybe(a)), likes(a), f(very), percent(percent(1))].
%   X = [(a and b)and c,very (1+2),maybe (maybe a),likes(a),f(very),(1 percent)percent]

% An operator holds from its directive until the next.
:- op(500, yfx, then).
left(a then b then c).
:- op(500, xfy, then).
right(a then b then c).
:- op(0, xfy, then).
%?- left(X), right(Y).
%   X = then(then(a,b),c), Y = then(a,then(b,c))

%?- op(700, xfx, made_late), writeq(made_late(a, b)), op(0, xfx, made_late), writeq(made_late(a, b)).
%   prints "a made_late bmade_late(a,b)"
%   true
%?- op(_, xfx, a).
%   error instantiation_error
%?- op(1201, xfx, a).
%   error domain_error(operator_priority,1201)
%?- op(a, xfx, a).
%   error type_error(integer,a)
%?- op(200, zzz, a).
%   error domain_error(operator_specifier,zzz)
%?- op(200, xfx, 1).
%   error type_error(list,1)
%?- op(200, xfx, ',').
%   error permission_error(modify,operator,',')
