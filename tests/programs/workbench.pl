% What the tests of an executable's command line ask about.

item(apple, 3, 0.5).
item('two words', -4, 1.0e10).
item("text", 123456789012345678901234567890, f('A', [b])).

awkward('a,b').
awkward('say "hi"').
awkward('two\nlines').

formula('=1+1').
formula('+A1').
formula('-A1').
formula('@SUM(A1)').
formula("=B2").
formula(-5).

natural(0).
natural(N) :- natural(M), N is M + 1.

% Shows when each answer is computed.
traced(N) :- between(1, 3, N), write(computing(N)), nl.

greet :- write(hello), nl.
greet :- write(again), nl.

endless(N) :- M is N + 1, endless(M), M > 0.
hoard(List) :- hoard([List|List]).
spin :- spin.

%! upto(+N, -List) is det.
%  List counts down from N.
upto(0, []) :- !.
upto(N, [N|Rest]) :- M is N - 1, upto(M, Rest).

calls_missing :- missing(1).

%! reading(?Sensor:atom, ?Level:float) is nondet.
:- dynamic reading/2.
