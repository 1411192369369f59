% Writing terms.

each(Writer, Terms) :- forall(member(T, Terms), ( call(Writer, T), write('  ') )).

%?- write('a b'), nl, writeq('a b'), nl, print('a b'), nl, write_canonical('a b').
%   prints "a b\n'a b'\n'a b'\n'a b'"
%   true
%?- writeln(f('A', "s", [1])).
%   prints "f(A,s,[1])\n"
%   true
%?- each(write, ["s", 'it''s', [], '', 'a\nb', ['A'|'B']]).
%   prints "s  it's  []    a\nb  [A|B]  "
%   true
%?- each(print, ["s", 'A' + 1]).
%   prints "\"s\"  'A'+1  "
%   true
%?- each(write_canonical, [[a, 'B', "s"], 1 + 2, - 1, -(-(a)), {a}, '$VAR'(1)]).
%   prints "[a,'B',\"s\"]  +(1,2)  -(1)  -(-(a))  {}(a)  '$VAR'(1)  "
%   true
%?- write_canonical(f(X, _, X)).
%   prints "f(A,_,A)"
%   X = V1
%?- each(write, ['$VAR'(0), '$VAR'(27)]).
%   prints "A  B1  "
%   true
%?- each(writeq, ['$VAR'(1), '$VAR'(x), '$VAR'(1, 2)]).
%   prints "B  '$VAR'(x)  '$VAR'(1,2)  "
%   true
%?- tab(3), put_char(a), tab(0), tab(1 + 1), put_char('é'), tab(-1).
%   prints "   a  é"
%   true
%?- tab(_).
%   error instantiation_error
%?- tab(a).
%   error type_error(evaluable,a/0)
%?- put_char(_).
%   error instantiation_error
%?- put_char(ab).
%   error type_error(character,ab)
%?- put_char(1.5).
%   error type_error(character,1.5)

% Answers are written by writeq/1.
%?- X = [a, 'A', '_a', a1_B, '1a', '', 'a b', 'a.b', +, '+a', =.., '.', ',', '|', ;, !, [], {}, '[]', '/*', '%'].
%   X = [a,'A','_a',a1_B,'1a','','a b','a.b',+,'+a',=..,'.',',','|',;,!,[],{},'[]','/*','%']
%?- X = ['\n', '\t', '\\', '''', '"', 'a\\b', '\a', '\0\', '\x7f\'].
%   X = ['\n','\t',\,'\'','"','a\\b','\a','\x0\','\x7F\']
%?- X = ["", "a'b", "a\"b", "a\nb", "\\"].
%   X = ["","a'b","a\"b","a\nb","\\"]
%?- X = [é, 'É', 日本, 'é a'].
%   X = [é,'É',日本,'é a']
%?- X = [1.0, -0.0, 0.1, 1.0e10, 1.0e15, 1.0e16, 1.0e100, 0.0001, 0.00001, 1.5e-300, 123456789.125].
%   X = [1.0,-0.0,0.1,10000000000.0,1.0e+15,1.0e+16,1.0e+100,0.0001,1.0e-5,1.5e-300,123456789.125]
%?- X = [1 + 2 * 3, (1 + 2) * 3, 1 - (2 - 3), 1 - 2 - 3, 2 ^ 3 ^ 4, (2 ^ 3) ^ 4, 2 ** -1].
%   X = [1+2*3,(1+2)*3,1-(2-3),1-2-3,2^3^4,(2^3)^4,2** -1]
%?- X = [- 1, -(1), -(-(1)), -(-1), - a, -(-(a)), 1 - -1, -(1) ^ 2, -1 ^ 2, -(1 + 2), - (1.5), +(1), \ a].
%   X = [- 1,- 1,- - 1,- -1,-a,- -a,1- -1,(- 1)^2,-1^2,- (1+2),- 1.5,+1,\a]
%?- X = [a = b, a is b, a mod b, 1 rem 2, f(a) is [b], a:b:c, (a :- b), (a --> b), a =.. b, (a = b) = c].
%   X = [a=b,a is b,a mod b,1 rem 2,f(a)is[b],a:b:c,(a:-b),(a-->b),a=..b,(a=b)=c]
%?- X = (a :- b, c ; d -> e ; \+ f).
%   X = a:-b,c;d->e;\+f
%?- X = [f((a, b)), f((a :- b)), f((a ; b)), [(a, b)], (a *-> b), \+ (a, b), \+ \+ a, (:- a), (?- a)].
%   X = [f((a,b)),f((a:-b)),f((a;b)),[(a,b)],(a*->b),\+ (a,b),\+ \+a,(:-a),(?-a)]
%?- X = [f(+), f(+, -), + + +, -(-), \+ (-), [-], - = a, f(:-), f(','), f('|'), f(;), (dynamic) - 1].
%   X = [f(+),f(+,-),+ + (+),- (-),\+ (-),[-],(-)=a,f(:-),f(','),f('|'),f(;),(dynamic)-1]
%?- X = [{a}, {a, b}, '{}'(a, b), '{}'(x), -({a}), -([a]), 'a b'(c), +(a, b, c), =(a), '[|]'(a, b)].
%   X = [{a},{a,b},{}(a,b),{x},- {a},-[a],'a b'(c),+(a,b,c),=(a),[a|b]]
%?- X = [[a|b], [a|_], [[]], [a, b|c], [[a], [b|[c]]]].
%   X = [[a|b],[a|V1],[[]],[a,b|c],[[a],[b,c]]]
%?- X = [a = (\+ b), 1 - (-(2)), a - (-a), 1 * -1, (a, b) = c, a = (dynamic b), 1 = (:-)].
%   X = [a=(\+b),1- - 2,a- -a,1* -1,(a,b)=c,a=(dynamic b),1=(:-)]

%?- statistics(runtime, [_T, _D]), integer(_T), integer(_D).
%   true
%?- statistics(cputime, _T), float(_T).
%   true
%?- statistics(walltime, [_T, _]), integer(_T).
%   true
%?- statistics(no_such_key, _).
%   error domain_error(statistics_key,no_such_key)
%?- get_time(_T), float(_T), _T > 1.0e9.
%   true
