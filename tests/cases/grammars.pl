% Grammar rules, phrase/2,3 and library(dcg/basics).

greeting --> [hello], subject.
subject --> [world].
subject --> [prolog].
subject --> [].

%?- phrase(greeting, Words).
%   Words = [hello,world]
%   Words = [hello,prolog]
%   Words = [hello]
%?- phrase(greeting, [hello, world], Rest).
%   Rest = []
%   Rest = [world]

sum(Sum) --> figure(First), more(First, Sum).
more(Left, Sum) --> "+", !, figure(Right), { Next is Left + Right }, more(Next, Sum).
more(Sum, Sum) --> "".
figure(Value) --> [Code], { Code >= 0'0, Code =< 0'9, Value is Code - 0'0 }.

%?- phrase(sum(Sum), `1+2+3`).
%   Sum = 6
%?- phrase(sum(Sum), `1+`, Rest).
%   false

% The rest is unified after the cut.
greedy --> [a], !.
greedy --> [].
noisy --> [a], { write(seen) }.

%?- phrase(greedy, [a], [a]).
%   false
%?- phrase(noisy, [a], [b]).
%   prints "seen"
%   false

peek(X), [X] --> [X].
swap, [Y, X] --> [X], [Y].
mark, "!" --> subject.

%?- phrase(peek(X), [a, b], R), phrase(swap, [a, b, c], S), phrase(mark, [], T).
%   X = a, R = [a,b], S = [b,a,c], T = [33]

pair(A, B, [A, B|Rest], Rest).
twice(Part) --> Part, Part.
open_ended(Tail) --> [a|Tail].
choose(X) --> ( [a] -> { X = first } ; \+ [b], [_] *-> { X = other } | { X = none } ).

%?- phrase(call(pair, A, B), [1, 2]), phrase(twice(([x], "y")), L), phrase(open_ended(T), [a, b]).
%   A = 1, B = 2, L = [x,121,x,121], T = [b]
%?- member(L, [[a], [b], [c]]), phrase(choose(X), L, R).
%   L = [a], X = first, R = []
%   L = [a], X = none, R = [a]
%   L = [b], X = none, R = [b]
%   L = [c], X = other, R = []
%   L = [c], X = none, R = [c]
%?- member(X, [1, 2]), phrase((subject, !), L).
%   X = 1, L = [world]
%   X = 2, L = [world]
%?- Body = (subject, {X = 1}, \+ [a] ; "b"), phrase(Body, L).
%   Body = subject,{V1=1},\+[a];"b", X = V1, L = [98]
%?- phrase(_, []).
%   error instantiation_error
%?- phrase(1, []).
%   error type_error(callable,1)
%?- phrase(subject, text).
%   error type_error(list,text)
%?- phrase(subject, [], "text").
%   error type_error(list,"text")
%?- phrase([a|b], _).
%   error type_error(list_or_partial_list,[a|b])
%?- dcg_translate_rule((a(X), [p] --> [x], !, {X}, \+ b, (c | X)), Clause).
%   X = V1, Clause = a(V1,V2,V3):-(V2=[x|V4],(!,V5=V4),(V1,V6=V5),(\+b(V6,V7),V8=V6),(c(V8,V9);phrase(V1,V8,V9))),V3=[p|V9]
%?- dcg_translate_rule((a :- b), _).
%   false
%?- dcg_translate_rule((_ --> a), _).
%   error instantiation_error
%?- dcg_translate_rule(([a] --> b), _).
%   error permission_error(define,dcg_nonterminal,[a])
%?- dcg_translate_rule((a --> 1), _).
%   error type_error(callable,1)
