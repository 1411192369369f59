% Formatted output, output that becomes a term, and clauses laid out for reading.

outcome(Goal, Outcome) :-
    catch(( with_output_to(string(Text), Goal) -> Outcome = Text ; Outcome = failed ), error(Outcome, _), true).

outcomes([], []).
outcomes([Goal|Goals], [Outcome|Outcomes]) :- outcome(Goal, Outcome), outcomes(Goals, Outcomes).

portray(secret(_)) :- write('<hidden>').

nest(0) :- !, write(core).
nest(Depth) :- Inner is Depth - 1, with_output_to(string(Text), nest(Inner)), write(Text).

% Terms and text.

%?- format("plain~n"), format('~w and ~q, ~a ~a ~a~n', ['A b', 'A b', x, "s", 1.5]), format("~w~n", alone).
%   prints "plain\nA b and 'A b', x s 1.5\nalone\n"
%   true
%?- format("~k ~W ~i~w ~~", [['B'|_], 'A'+'$VAR'(1), [quoted(true), numbervars(true)], skipped, kept]).
%   prints "['B'|_] 'A'+B kept ~"
%   true
%?- format("~s ~s ~s|~c~3c~*c~0c", ["abc", [0'd], [e], 65, 66, 2, 0'é, 68]).
%   prints "abc d e|ABBBéé"
%   true
%?- format("~Na~N~Nb~2n"), format([0'~, 0'w], [[a|b]]), format("~w", [a|b]).
%   prints "a\nb\n\n[a|b][a|b]"
%   true
%?- format("a~@c~w", [( X = 1, write(b) ), d]).
%   prints "abcd"
%   X = V1
%?- print([a, secret(1), f(secret(2), 'B', "s"), '$VAR'(1)]).
%   prints "[a,<hidden>,f(<hidden>,'B',\"s\"),B]"
%   true
%?- format("~p ~p", [secret(1), g(['A', secret(2)|secret(3)])]), write_term(secret(1), [portray(true)]).
%   prints "<hidden> g(['A',<hidden>|<hidden>])<hidden>"
%   true

% Numbers.

%?- format("~d ~2d ~2d ~2d ~0d ~d ~d", [42, 5, -5, 1234, 3, 1 + 2, 100000000000000000000000]).
%   prints "42 0.05 -0.05 12.34 3 3 100000000000000000000000"
%   true
%?- format("~D ~2D ~D ~D ~I ~2I", [1234567, 1234567, -123456, 12, 1000000, 1000000]).
%   prints "1,234,567 12,345.67 -123,456 12 1_000_000 1_00_00_00"
%   true
%?- format("~8r ~16r ~16R ~36r ~2r", [64, 255, -255, 35, 100000000000000000000]).
%   prints "100 ff -FF z 1010110101111000111010111100010110101100011000100000000000000000000"
%   true
%?- format("~f ~2f ~0f ~0f ~2f ~20f ~2f ~2f", [1, 2.675, 1.5, 2.5, -0.001, 0.1, 1.0e25, 100000000000000000000001]).
%   prints "1.000000 2.67 2 2 -0.00 0.10000000000000000555 10000000000000000905969664.00 100000000000000000000001.00"
%   true
%?- format("~e ~3e ~0e ~e ~2f ~f", [1.5, 12346, 0.00025, 1.0e100, inf, nan]).
%   prints "1.500000e+00 1.235e+04 3e-04 1.000000e+100 inf nan"
%   true
%?- format("~g ~g ~g ~3g ~g ~g ~g", [1.5, 1.0e10, 0.00001, 1234.5, 100000, 0.0, 0.0001]).
%   prints "1.5 1e+10 1e-05 1.23e+03 100000 0 0.0001"
%   true

% Columns.

%?- format("~w~10|~w~n~t~w~10|~w~n~t~w~t~11|x~n~`-t~20|~n", [a, b, c, d, mid]).
%   prints "a         b\n         cd\n    mid    x\n--------------------\n"
%   true
%?- format("~w~t~5+~w~t~+x~45t~5+y~n", [toolong, b]), format("~`*t~2f~*|", [3.14159, 8]).
%   prints "toolongb       x----y\n****3.14"
%   true
%?- format("~ta~tb~tc~10|d~n"), format("~ta~tb~tc~11|d~n"), format("ab~|c~t~4+d~n"), format("a\tb~t~12|c").
%   prints "  a   b  cd\n  a   b   cd\nabc   d\na\tb    c"
%   true
%?- write(ab), format("é~t~6|d~n"), format("~w~t~4|x", ['a\nb']).
%   prints "abé   d\na\nb   x"
%   true

% Errors.

%?- outcomes([format("~w"), format("", [a]), format("~z", [a]), format("~"), format(_), format(1), format("~*c", [a, 65])], L).
%   L = [format('not enough arguments'),format('too many arguments'),existence_error(format_character,z),existence_error(format_character,'\x0\'),instantiation_error,type_error(text,1),format('no or negative integer for `*\' argument')]
%?- outcomes([format("~d", [1.0]), format("~d", [a]), format("~d", [_]), format("~f", [a]), format("~37r", [1])], L).
%   L = [format_argument_type(d,1.0),type_error(evaluable,a/0),instantiation_error,type_error(evaluable,a/0),domain_error(radix,37)]
%?- outcomes([format("~a", [f(x)]), format("~s", [1]), format("~c", [a]), format("~@", [fail])], L).
%   L = [format_argument_type(a,f(x)),format_argument_type(s,1),format_argument_type(c,a),failed]
%?- format("before ~w~t~w", [a]).
%   prints "before a"
%   error format('not enough arguments')
%?- outcomes([format(nowhere, "", []), format(_, "", []), format(f(_), "", []), format(user_input, "", [])], L).
%   L = [existence_error(stream,nowhere),instantiation_error,type_error(output,f(V1)),permission_error(output,stream,user_input)]

% Sinks.

%?- format(atom(A), "~w", [1]), format(string(S), "é~w", [b]), format(codes(C, T), "a", []), format(chars(H), "aé", []).
%   A = '1', S = "éb", C = [97|V1], T = V1, H = [a,é]
%?- format(atom(other), "text", []).
%   false
%?- with_output_to(atom(A), ( member(X, [1, 2]), write(X) )), with_output_to(codes(C), write(a)), with_output_to(chars(H, T), write(b)).
%   A = '1', X = 1, C = [97], H = [b|V1], T = V1
%?- \+ with_output_to(string(_), ( write(lost), fail )), catch(with_output_to(string(_), ( write(lost), throw(out) )), out, true), write(back).
%   prints "back"
%   true
%?- nest(500).
%   prints "core"
%   true
%?- outcomes([with_output_to(_, true), with_output_to(f(_), true), with_output_to(atom(_), _)], L).
%   L = [instantiation_error,type_error(output,f(V1)),instantiation_error]

% write_term/2 and writef/2.

%?- write_term(['A b', 1+2, '$VAR'(1)], [quoted(true), ignore_ops(true)]), write_term(f(X, Y, [1,2]), [variable_names(['X'=X, 'Y'=Y]), spacing(next_argument)]).
%   prints "['A b',+(1,2),'$VAR'(1)]f(X, Y, [1, 2])"
%   X = V1, Y = V2
%?- write_term([1,2,3,4,5,6], [max_depth(3)]), write_term((a,b), [priority(999)]), write_term(+, [fullstop(true), nl(true)]), write_term('A', [quoted=true, fullstop(true)]).
%   prints "[1,2|...](a,b)+ .\n'A'. "
%   true
%?- outcomes([write_term(a, _), write_term(a, [foo]), write_term(a, [foo(1)]), write_term(a, [quoted(x)]), write_term(a, [spacing(x)]), write_term(a, [variable_names([a])])], L).
%   L = [instantiation_error,type_error(option,foo),"a",type_error(bool,x),domain_error(spacing,x),type_error(variable_assignment,a)]
%?- writef("%w and %d\\n%s\\l%5r|%5l|%5c|%p%n\\65\\%", [a, b, [104], x, y, z, 'A', 66]), writef(' %w').
%   prints "a and b\nh\n    x|y    |  z  |'A'BA% %w"
%   true

% Messages.

%?- print_message_lines(current_output, 'P ', ['a~w'-[1], nl, b, ansi(bold, '~w', [c])]), ansi_format([bold, fg(red)], "~w", [plain]).
%   prints "P a1\nP bc\nplain"
%   true
%?- print_message(silent, anything), print_message_lines(current_output, kind(warning), [a-[], nl, b-[]]).
%   prints "Warning: a\nWarning: b\n"
%   true

% Listings.

:- dynamic(stock/2).
:- dynamic(empty/0).

% SWI-Prolog lists the source's own names for variables, so these have the ones that sprolog gives.
stock(apple, "three").
stock('Big pear', [A, _, A]).
stock(A, B) :- \+ gone(A), \+ (a, b), ( a -> b ; c, d ; e *-> f ), ( a ; b ), !, B is A + 1 * 2 - -3.
stock(A, B) :- findall(C, (a(C), b), A), forall(a, (b ; c)), catch(a, _, \+ B = 1), ( (a -> b) -> c ; d ).

colour(red).
colour(green).
colour(dark, red) :- colour(red).

%?- listing(stock/2), listing(empty).
%   prints ":- dynamic stock/2.\n\nstock(apple, \"three\").\nstock('Big pear', [A, _, A]).\nstock(A, B) :-\n    \\+ gone(A),\n    \\+ ( a,\n         b\n       ),\n    (   a\n    ->  b\n    ;   c,\n        d\n    ;   e\n    *-> f\n    ),\n    (   a\n    ;   b\n    ),\n    !,\n    B is A+1*2- -3.\nstock(A, B) :-\n    findall(C,\n            ( a(C),\n              b\n            ),\n            A),\n    forall(a,\n           (   b\n           ;   c\n           )),\n    catch(a, _, \\+B=1),\n    (   (   a\n        ->  b\n        )\n    ->  c\n    ;   d\n    ).\n\n:- dynamic empty/0.\n\n\n"
%   true
%?- listing(colour).
%   prints "colour(red).\ncolour(green).\n\ncolour(dark, red) :-\n    colour(red).\n\n"
%   true
%?- listing(missing/1).
%   error existence_error(procedure,missing/1)
%?- forall(member(C, ['A b', "s", _, [1, 2], (a :- true), (:- a, b), (a --> b, c), +, (a :- _), (a :- b = #), f('$VAR'(1), - 1, a- b)]), portray_clause(C)).
%   prints "'A b'.\n\"s\".\n_.\n[1, 2].\na.\n:- a,\n   b.\na -->\n    b,\n    c.\n+ .\na :-\n    _.\na :-\n    b= # .\nf(B, - 1, a-b).\n"
%   C = V1
%?- portray_clause((a :- report(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, X, [bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb, cccccccccccccccccccccccccccccccccccccccc], [X]))).
%   prints "a :-\n    report(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa,\n           A,\n           [ bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb,\n             cccccccccccccccccccccccccccccccccccccccc\n           ],\n           [A]).\n"
%   X = V1
%?- portray_clause((a :- report(g(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb), c), ( a -> b -> c ; d ))).
%   prints "a :-\n    report(g(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa,\n             bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb),\n           c),\n    (   a\n    ->  (   b\n        ->  c\n        )\n    ;   d\n    ).\n"
%   true
